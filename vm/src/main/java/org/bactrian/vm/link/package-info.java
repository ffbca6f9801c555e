/** Binds the names of primitives to the Java code that implements them. Internal. */
@NullMarked
package org.bactrian.vm.link;

import org.jspecify.annotations.NullMarked;
