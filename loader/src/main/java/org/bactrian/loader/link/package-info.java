/**
 * Reads {@code .cmo} and {@code .cma} files, and links them in memory to the executable that {@code ocamlc} would
 * write. {@link Linker} is the way in. Internal.
 */
@NullMarked
package org.bactrian.loader.link;

import org.jspecify.annotations.NullMarked;
