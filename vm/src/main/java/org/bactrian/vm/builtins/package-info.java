/** The primitives that ask about the machine itself: its backtraces, its settings and its named values. Internal. */
@NullMarked
package org.bactrian.vm.builtins;

import org.jspecify.annotations.NullMarked;
