/** The engines that run the tables of ocamllex and ocamlyacc. */
@NullMarked
package org.bactrian.primitives.parsing;

import org.jspecify.annotations.NullMarked;
