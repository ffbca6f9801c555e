/** The primitives with which Dynlink and the toplevel add code to a running machine. Internal. */
@NullMarked
package org.bactrian.vm.builtins.dynlink;

import org.jspecify.annotations.NullMarked;
