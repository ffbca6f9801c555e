/** The files that {@code ocamlc} writes, read into plain Java values. Internal. */
@NullMarked
package org.bactrian.loader;

import org.jspecify.annotations.NullMarked;
