/** The operations of Bigstringaf on ranges of bigarrays of characters. */
@NullMarked
package org.bactrian.libraries.bigstringaf;

import org.jspecify.annotations.NullMarked;
