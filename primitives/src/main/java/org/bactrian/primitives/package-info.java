/** How a primitive is declared and what it may ask of the machine. Each subpackage is one family. Internal. */
@NullMarked
package org.bactrian.primitives;

import org.jspecify.annotations.NullMarked;
