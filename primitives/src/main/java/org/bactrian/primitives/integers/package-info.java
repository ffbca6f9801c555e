/** The arithmetic, parsing and printing of {@code int}, {@code int32}, {@code int64} and {@code nativeint}. */
@NullMarked
package org.bactrian.primitives.integers;

import org.jspecify.annotations.NullMarked;
