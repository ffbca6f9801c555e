/**
 * Translates bytecode into register code, one function at a time. The result depends on the function's fragment and on
 * nothing else. Internal.
 */
@NullMarked
package org.bactrian.vm.translator;

import org.jspecify.annotations.NullMarked;
