/** What a machine does with signals, and how a signal or a stop ends a blocked call. */
@NullMarked
package org.bactrian.os.signals;

import org.jspecify.annotations.NullMarked;
