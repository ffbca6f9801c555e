/** The hash states of {@code Base.Hash} and {@code ppx_hash}. */
@NullMarked
package org.bactrian.libraries.basehash;

import org.jspecify.annotations.NullMarked;
