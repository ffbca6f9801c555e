/**
 * What {@code uring} and {@code eio_linux} need in order to find that there is no io_uring. {@code Eio_main} links both,
 * and then turns to {@code Eio_posix}.
 */
@NullMarked
package org.bactrian.libraries.uring;

import org.jspecify.annotations.NullMarked;
