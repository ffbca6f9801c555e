/**
 * Register code, which both tiers run: the table of its instructions in {@link org.bactrian.vm.code.Op}, the layout of
 * a {@link org.bactrian.vm.code.Frame}, and a function's immutable translation. Nothing here belongs to a machine.
 * Internal.
 */
@NullMarked
package org.bactrian.vm.code;

import org.jspecify.annotations.NullMarked;
