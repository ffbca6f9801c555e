/**
 * Runs OCaml's own testsuite on Bactrian.
 *
 * <p>A test's header is carried out once, with the reference compiler and {@code ocamlrun}. Each step that starts the
 * runtime is recorded in a cache, with the files it started from and what it did. Checking a test replays those steps
 * with Bactrian as the runtime.
 */
@NullMarked
package org.bactrian.testprograms.suite;

import org.jspecify.annotations.NullMarked;
