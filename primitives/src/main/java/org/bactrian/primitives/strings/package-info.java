/** Strings and bytes: creation, access, copying and order. */
@NullMarked
package org.bactrian.primitives.strings;

import org.jspecify.annotations.NullMarked;
