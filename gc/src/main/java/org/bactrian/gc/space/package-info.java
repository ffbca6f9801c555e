/** The array and its layout: the atoms, the major heap with its free list, and the nursery inside it. Internal. */
@NullMarked
package org.bactrian.gc.space;

import org.jspecify.annotations.NullMarked;
