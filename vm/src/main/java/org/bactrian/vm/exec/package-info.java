/**
 * What the interpreter and compiled code share while they run: linked code, fibers, calls, exceptions, effects, and
 * the protocol by which compiled frames are unwound. Internal.
 */
@NullMarked
package org.bactrian.vm.exec;

import org.jspecify.annotations.NullMarked;
