/** Assembles a machine from the parts in the packages below, and runs it. Internal. */
@NullMarked
package org.bactrian.vm;

import org.jspecify.annotations.NullMarked;
