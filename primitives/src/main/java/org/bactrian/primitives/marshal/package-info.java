/** Marshal: connects the reader and the writer of the wire format to a machine's heap, channels and code. */
@NullMarked
package org.bactrian.primitives.marshal;

import org.jspecify.annotations.NullMarked;
