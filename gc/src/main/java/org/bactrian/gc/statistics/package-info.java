/** What the collector counts and times, for {@code Gc.stat} and for JDK Flight Recorder. Internal. */
@NullMarked
package org.bactrian.gc.statistics;

import org.jspecify.annotations.NullMarked;
