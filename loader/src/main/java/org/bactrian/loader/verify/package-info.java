/**
 * Checks code before it runs: {@link Verifier} takes one function, {@link ProgramCode} a whole program, and {@link
 * MissingPrimitives} the primitives that it calls. Internal.
 */
@NullMarked
package org.bactrian.loader.verify;

import org.jspecify.annotations.NullMarked;
