/** What a position in a machine's code means to a person or to Marshal. Internal. */
@NullMarked
package org.bactrian.vm.debug;

import org.jspecify.annotations.NullMarked;
