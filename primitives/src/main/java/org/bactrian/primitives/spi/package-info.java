/** How a primitive is declared and what it may ask of the machine. Internal. */
@NullMarked
package org.bactrian.primitives.spi;

import org.jspecify.annotations.NullMarked;
