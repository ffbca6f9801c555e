/**
 * Zstandard in plain Java, after RFC 8878: all of decompression but dictionaries, and a writer that compresses nothing.
 * The libraries that do this without native code use {@code Unsafe}.
 */
@NullMarked
package org.bactrian.primitives.zstd;

import org.jspecify.annotations.NullMarked;
