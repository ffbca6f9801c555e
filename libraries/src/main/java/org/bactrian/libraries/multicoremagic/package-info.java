/** The atomic arrays of {@code multicore-magic}, on which Saturn and Domainslib build. */
@NullMarked
package org.bactrian.libraries.multicoremagic;

import org.jspecify.annotations.NullMarked;
