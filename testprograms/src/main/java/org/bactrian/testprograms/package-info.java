/** Runs OCaml's tools, {@code ocamlrun} and Bactrian as processes, and tells how their results differ. */
@NullMarked
package org.bactrian.testprograms;

import org.jspecify.annotations.NullMarked;
