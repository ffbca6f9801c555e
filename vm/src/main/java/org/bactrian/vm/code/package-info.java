/**
 * Translates bytecode, one function at a time, into the register code that both tiers run. {@link org.bactrian.vm.code.Op} is its instruction set and {@link org.bactrian.vm.code.Frame} its stack layout. Internal.
 */
@NullMarked
package org.bactrian.vm.code;

import org.jspecify.annotations.NullMarked;
