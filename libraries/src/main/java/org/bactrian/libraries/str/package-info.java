/** The matching engine of the {@code Str} library, which compiles its regular expressions in OCaml. */
@NullMarked
package org.bactrian.libraries.str;

import org.jspecify.annotations.NullMarked;
