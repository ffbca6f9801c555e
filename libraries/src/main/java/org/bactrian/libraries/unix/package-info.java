/** The {@code Unix} library. Each primitive has two names: OCaml 4's {@code unix_*} and OCaml 5's {@code caml_unix_*}. */
@NullMarked
package org.bactrian.libraries.unix;

import org.jspecify.annotations.NullMarked;
