/** The operations of Cstruct on ranges of its buffers, which are bigarrays. */
@NullMarked
package org.bactrian.libraries.cstruct;

import org.jspecify.annotations.NullMarked;
