/**
 * Writes class files of the one plain shape that the compiler needs. Internal.
 *
 * <p>{@code java.lang.classfile} can write any class, but a cold JVM has to interpret and compile some 300 of its methods
 * first, which took a seventh of a short application's processor time. Here every local keeps one type from the start of
 * its method, so a stack map needs no analysis.
 */
@NullMarked
package org.bactrian.vm.compiler.jvm;

import org.jspecify.annotations.NullMarked;
