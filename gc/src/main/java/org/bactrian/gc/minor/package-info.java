/** The minor collection, which promotes the young blocks that are alive to the major heap. Internal. */
@NullMarked
package org.bactrian.gc.minor;

import org.jspecify.annotations.NullMarked;
