/**
 * Compiles hot register code to JVM classes: decoding, liveness, emission. Internal.
 */
@NullMarked
package org.bactrian.vm.compiler;

import org.jspecify.annotations.NullMarked;
