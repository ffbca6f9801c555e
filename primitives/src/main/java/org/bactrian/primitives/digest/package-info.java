/**
 * The {@code Digest} module, and the hash functions that libraries share. Each {@link
 * org.bactrian.primitives.digest.HashFunction} keeps its context in an OCaml block, which a program may copy.
 */
@NullMarked
package org.bactrian.primitives.digest;

import org.jspecify.annotations.NullMarked;
