/** Zarith, the library of integers and rationals of any size. Its rationals are written in OCaml. */
@NullMarked
package org.bactrian.libraries.zarith;

import org.jspecify.annotations.NullMarked;
