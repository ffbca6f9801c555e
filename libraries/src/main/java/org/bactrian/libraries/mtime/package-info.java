/** The clock of Mtime, which never goes back. */
@NullMarked
package org.bactrian.libraries.mtime;

import org.jspecify.annotations.NullMarked;
