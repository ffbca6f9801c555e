/** What the collector keeps for each domain, and how domains join, leave and stop together. Internal. */
@NullMarked
package org.bactrian.gc.domain;

import org.jspecify.annotations.NullMarked;
