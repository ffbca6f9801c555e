/** The replacement for the C library that reads {@code Runtime_events}. Internal. */
@NullMarked
package org.bactrian.vm.builtins.runtimeevents;

import org.jspecify.annotations.NullMarked;
