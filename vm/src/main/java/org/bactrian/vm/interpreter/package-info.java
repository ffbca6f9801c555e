/** Interprets register code: a dispatch loop for the common cases, and a driver for the rest. Internal. */
@NullMarked
package org.bactrian.vm.interpreter;

import org.jspecify.annotations.NullMarked;
