/** Buffered channels over a machine's descriptors. */
@NullMarked
package org.bactrian.primitives.io;

import org.jspecify.annotations.NullMarked;
