/** The copying of Jane Street's {@code Bin_prot}, whose encoding is written in OCaml. */
@NullMarked
package org.bactrian.libraries.binprot;

import org.jspecify.annotations.NullMarked;
