/** Arrays of values, flat arrays of floats, and the generic operations that tell them apart by tag. */
@NullMarked
package org.bactrian.primitives.arrays;

import org.jspecify.annotations.NullMarked;
