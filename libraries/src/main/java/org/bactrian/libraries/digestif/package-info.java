/**
 * The library digestif, whose hash functions are in {@link org.bactrian.primitives.digest}. Most primitives have two
 * names, with {@code st} for a string and {@code ba} for a bigarray, and one method serves both.
 */
@NullMarked
package org.bactrian.libraries.digestif;

import org.jspecify.annotations.NullMarked;
