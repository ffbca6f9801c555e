/** How Java objects hold OCaml values, and how custom blocks hold Java objects. Internal. */
@NullMarked
package org.bactrian.gc.roots;

import org.jspecify.annotations.NullMarked;
