/** The library sha: the modules {@code Sha1}, {@code Sha256} and {@code Sha512}. */
@NullMarked
package org.bactrian.libraries.sha;

import org.jspecify.annotations.NullMarked;
