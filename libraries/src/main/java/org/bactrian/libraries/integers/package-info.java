/** The unsigned types of the {@code integers} library. Those of 8 and 16 bits are immediates, and the wider two are custom blocks. */
@NullMarked
package org.bactrian.libraries.integers;

import org.jspecify.annotations.NullMarked;
