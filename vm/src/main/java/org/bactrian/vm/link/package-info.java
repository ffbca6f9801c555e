/**
 * Binds the names of primitives to the Java code that implements them. {@link Primitives} belongs to a program; {@link
 * PrimitiveSlots} and {@link Plugins} belong to one machine. Internal.
 */
@NullMarked
package org.bactrian.vm.link;

import org.jspecify.annotations.NullMarked;
