/** The natural numbers of the {@code num} library. Its integers and ratios are written in OCaml on top of them. */
@NullMarked
package org.bactrian.libraries.num;

import org.jspecify.annotations.NullMarked;
