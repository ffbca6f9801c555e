/** The major cycle, which marks and sweeps in slices, and compaction. Internal. */
@NullMarked
package org.bactrian.gc.major;

import org.jspecify.annotations.NullMarked;
