/** The {@code Digest} module: MD5 and BLAKE2b. */
@NullMarked
package org.bactrian.primitives.digest;

import org.jspecify.annotations.NullMarked;
