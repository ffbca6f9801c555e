/** Generates random well-typed OCaml programs that end, and compares Bactrian's tiers with ocamlrun on them. */
@NullMarked
package org.bactrian.testprograms.random;

import org.jspecify.annotations.NullMarked;
