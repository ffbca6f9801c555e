package org.bactrian.primitives.spi;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.bactrian.loader.format.Release;

/**
 * Makes a static method an OCaml primitive.
 *
 * <p>The first parameter may be a {@link org.bactrian.gc.Memory}, or a {@link Caller} or a subtype. A library's
 * primitive may next take that library's {@link Plugin}. The others are OCaml's arguments, unit included. They and the
 * result are converted by type: {@code long} is the raw value, {@code boolean} a bool, {@code double} a float, {@code
 * byte[]} a copy of a string, {@code void} unit; see also {@link Int} and {@link Unboxed}.
 */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.METHOD)
public @interface Primitive {
    /** Its names in OCaml. */
    String[] value();

    /** The first release that has it. */
    Release since() default Release.V4_11;

    /** The last release that has it, for a primitive that OCaml has removed. At most one is given. */
    Release[] until() default {};

    /**
     * Whether compiled code may call it directly, which is always so if it takes no {@link Caller}. A leaf reaches no
     * safepoint, or reaches its first one before it has changed anything: the machine then abandons the call, by an
     * exception, and makes it again from the interpreter.
     */
    boolean leaf() default false;

    /**
     * Whether it is no leaf only because it blocks, polls or uses {@link Caller#raising}. Compiled code then calls it
     * directly while the program has one thread and no signal handler, when nothing else can need the heap.
     */
    boolean systemCall() default false;
}
