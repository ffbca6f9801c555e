/** The primitives of Domain, Mutex, Condition and Atomic. Internal. */
@NullMarked
package org.bactrian.vm.builtins.threads;

import org.jspecify.annotations.NullMarked;
