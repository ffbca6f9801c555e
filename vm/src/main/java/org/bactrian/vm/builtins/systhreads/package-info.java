/** The replacement for the C library of {@code Thread}, which needs the machine's insides. Internal. */
@NullMarked
package org.bactrian.vm.builtins.systhreads;

import org.jspecify.annotations.NullMarked;
