/** OCaml's signal handlers and masks. */
@NullMarked
package org.bactrian.primitives.signals;

import org.jspecify.annotations.NullMarked;
