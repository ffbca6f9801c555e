/** The clock of Ptime: the time of day, its resolution, and the time zone. */
@NullMarked
package org.bactrian.libraries.ptime;

import org.jspecify.annotations.NullMarked;
