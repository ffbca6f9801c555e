/** Jane Street's {@code Base}: powers, counts of bits, hashes, and a few questions to the runtime. */
@NullMarked
package org.bactrian.libraries.base;

import org.jspecify.annotations.NullMarked;
