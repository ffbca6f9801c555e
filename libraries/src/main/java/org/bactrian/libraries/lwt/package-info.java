/**
 * The C side of {@code Lwt_unix}, {@code Lwt_bytes} and the engine of libev. A call that does not block is made at once.
 * One that may is a {@link org.bactrian.libraries.lwt.Job}, which a pool of threads runs, and whose end is a
 * notification to the event loop.
 */
@NullMarked
package org.bactrian.libraries.lwt;

import org.jspecify.annotations.NullMarked;
