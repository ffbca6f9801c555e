/** Names in ocamlrun's table that have a use only in native code or in C. */
@NullMarked
package org.bactrian.primitives.nativeonly;

import org.jspecify.annotations.NullMarked;
