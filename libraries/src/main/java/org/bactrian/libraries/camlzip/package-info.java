/** The {@code Zlib} of CamlZip, on the JDK's copy of zlib. Its formats {@code Gzip} and {@code Zip} are written in OCaml. */
@NullMarked
package org.bactrian.libraries.camlzip;

import org.jspecify.annotations.NullMarked;
