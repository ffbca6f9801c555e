/** The back end that calls the C library: files, child processes and waiting for descriptors. */
@NullMarked
package org.bactrian.os.posix;

import org.jspecify.annotations.NullMarked;
