/** Arithmetic on natural numbers that lie in a {@code long[]}, such as the heap, for the libraries of large integers. */
@NullMarked
package org.bactrian.primitives.limbs;

import org.jspecify.annotations.NullMarked;
