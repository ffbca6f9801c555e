/** Decides when a function or a loop is compiled, and keeps the compiled classes of a program. Internal. */
@NullMarked
package org.bactrian.vm.tiering;

import org.jspecify.annotations.NullMarked;
