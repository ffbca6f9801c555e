/** Dune's {@code Stdune}: the platform, child processes, and locking, copying and listing files. */
@NullMarked
package org.bactrian.libraries.stdune;

import org.jspecify.annotations.NullMarked;
