/**
 * The abstract machine behind Coq's {@code vm_compute}. Coq compiles a term to bytecode in OCaml, has this library run
 * it, and reads the resulting value back.
 *
 * <p>{@code CoqDecoder} checks that bytecode and translates it into the instructions of {@code CoqOp}, which lie in the
 * heap ({@code CoqCode}). A {@code CoqComputation} runs them: {@code CoqLoop} does the common ones, and hands back
 * the rest.
 *
 * <p>Invariant: the registers and the stack hold only values that the collector can follow, whatever the code does.
 * Every read of a field and every jump through a value is checked, and wrong code raises {@code Failure}.
 */
@NullMarked
package org.bactrian.libraries.coqrun;

import org.jspecify.annotations.NullMarked;
