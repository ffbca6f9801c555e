/** The threads and domains of one machine, what they share, and how a machine ends. Internal. */
@NullMarked
package org.bactrian.vm.threads;

import org.jspecify.annotations.NullMarked;
