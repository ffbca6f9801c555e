/** The pseudo-random generator behind OCaml 5's {@code Random}. */
@NullMarked
package org.bactrian.primitives.random;

import org.jspecify.annotations.NullMarked;
