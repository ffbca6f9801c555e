/** OCaml's values in one {@code long[]}: representation, allocation, roots and the collector. Internal. */
@NullMarked
package org.bactrian.gc;

import org.jspecify.annotations.NullMarked;
