/** The C side of {@code Iomux.Poll}, on which {@code Eio_posix} waits. */
@NullMarked
package org.bactrian.libraries.iomux;

import org.jspecify.annotations.NullMarked;
