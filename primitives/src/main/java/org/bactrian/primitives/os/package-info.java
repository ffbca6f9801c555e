/** Files, environment and clock, behind one interface with a pure Java and a POSIX back end. */
@NullMarked
package org.bactrian.primitives.os;

import org.jspecify.annotations.NullMarked;
