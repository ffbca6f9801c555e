/** The C side of {@code Eio_unix} and {@code Eio_posix}. Their scheduler is in OCaml, and waits through {@code iomux}. */
@NullMarked
package org.bactrian.libraries.eio;

import org.jspecify.annotations.NullMarked;
