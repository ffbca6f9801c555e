/**
 * Marshal's wire format. The one reader and the one writer work on any {@code long[]} that is laid out like OCaml's
 * heap: a machine's, or a {@link org.bactrian.loader.marshal.ValueStore}. Internal.
 */
@NullMarked
package org.bactrian.loader.marshal;

import org.jspecify.annotations.NullMarked;
