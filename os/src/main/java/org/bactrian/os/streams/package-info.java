/** Java streams as open files, for an embedder's standard streams and the output of children. */
@NullMarked
package org.bactrian.os.streams;

import org.jspecify.annotations.NullMarked;
