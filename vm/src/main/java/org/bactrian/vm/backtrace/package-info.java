/** The primitives of Printexc's backtraces. Internal. */
@NullMarked
package org.bactrian.vm.backtrace;

import org.jspecify.annotations.NullMarked;
