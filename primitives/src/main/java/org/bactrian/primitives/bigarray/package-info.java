/** Bigarrays: views, in custom blocks, of data that lies outside the OCaml heap. */
@NullMarked
package org.bactrian.primitives.bigarray;

import org.jspecify.annotations.NullMarked;
