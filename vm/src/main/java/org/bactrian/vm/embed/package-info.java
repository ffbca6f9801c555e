/**
 * The implementation of the public package {@code org.bactrian}.
 *
 * <p>Invariant: no safepoint comes while a raw value is in a Java variable. Between operations, values are in the
 * {@link org.bactrian.vm.embed.HandleTable}; user code that runs during one is kept out of the machine by {@link
 * org.bactrian.vm.embed.Context}.
 */
@NullMarked
package org.bactrian.vm.embed;

import org.jspecify.annotations.NullMarked;
