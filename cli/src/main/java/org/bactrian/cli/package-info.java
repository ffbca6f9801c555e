/** The {@code bactrian} command. Internal. */
@NullMarked
package org.bactrian.cli;

import org.jspecify.annotations.NullMarked;
