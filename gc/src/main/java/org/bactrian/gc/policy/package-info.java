/** The settings of a heap, and the pace of the major collector that follows from them. Internal. */
@NullMarked
package org.bactrian.gc.policy;

import org.jspecify.annotations.NullMarked;
