/**
 * Checks code before it runs: {@link Verifier} takes one function, and {@link ProgramCode} a whole program.
 * Internal.
 */
@NullMarked
package org.bactrian.loader.verify;

import org.jspecify.annotations.NullMarked;
