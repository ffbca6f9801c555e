/**
 * Runs register code: the dispatch loop, calls, exceptions, effects, and the passage to and from compiled code. Internal.
 */
@NullMarked
package org.bactrian.vm.interpreter;

import org.jspecify.annotations.NullMarked;
