/** Dune's {@code Xdg}, which finds the user's directories in OCaml code everywhere but on Windows. */
@NullMarked
package org.bactrian.libraries.xdg;

import org.jspecify.annotations.NullMarked;
