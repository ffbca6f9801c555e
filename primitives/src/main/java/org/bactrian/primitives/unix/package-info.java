/**
 * What {@code Unix} shares with the libraries that are built on it: {@code Unix_error}, and the conversion of its types
 * from and to the system's. It has no primitives.
 */
@NullMarked
package org.bactrian.primitives.unix;

import org.jspecify.annotations.NullMarked;
