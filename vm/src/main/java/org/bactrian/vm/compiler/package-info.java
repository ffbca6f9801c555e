/** Compiles a function or a loop of register code to a JVM class. Internal. */
@NullMarked
package org.bactrian.vm.compiler;

import org.jspecify.annotations.NullMarked;
