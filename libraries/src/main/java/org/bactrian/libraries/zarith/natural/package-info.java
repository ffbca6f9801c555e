/** Algorithms on natural numbers of any size, as arrays of limbs. Each lets the machine stop it, and none allocates in the OCaml heap or reaches a safepoint, so an operand may be a part of that heap. */
@NullMarked
package org.bactrian.libraries.zarith.natural;

import org.jspecify.annotations.NullMarked;
