/** Floats: arithmetic, C's mathematical functions, and conversion to and from text. */
@NullMarked
package org.bactrian.primitives.floats;

import org.jspecify.annotations.NullMarked;
