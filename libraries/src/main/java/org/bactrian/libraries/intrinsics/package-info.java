/** The operations of {@code ocaml_intrinsics_kernel}, each of which stands for one instruction of a processor. */
@NullMarked
package org.bactrian.libraries.intrinsics;

import org.jspecify.annotations.NullMarked;
