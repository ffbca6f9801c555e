/** The collector as programs see it: {@code Gc}, {@code Gc.Memprof}, {@code Weak} and {@code Ephemeron}. */
@NullMarked
package org.bactrian.primitives.gc;

import org.jspecify.annotations.NullMarked;
