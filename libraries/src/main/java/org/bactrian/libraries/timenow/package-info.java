/** Jane Street's {@code Time_now}, which reads the time of day in nanoseconds. */
@NullMarked
package org.bactrian.libraries.timenow;

import org.jspecify.annotations.NullMarked;
