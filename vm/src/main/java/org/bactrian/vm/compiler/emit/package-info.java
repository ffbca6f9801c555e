/** Writes the JVM bytecode for a region. Internal. */
@NullMarked
package org.bactrian.vm.compiler.emit;

import org.jspecify.annotations.NullMarked;
