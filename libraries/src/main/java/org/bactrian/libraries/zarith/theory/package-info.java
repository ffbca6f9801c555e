/** Powers, roots, primes and sequences, on {@link java.math.BigInteger}. A call of one of its methods cannot be stopped, so those that take more than linear time are given short operands only. */
@NullMarked
package org.bactrian.libraries.zarith.theory;

import org.jspecify.annotations.NullMarked;
