package org.bactrian;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a method of a {@link Library} the primitive that an OCaml {@code external} names.
 *
 * <p>The first parameter may be the {@link Machine}. The others are OCaml's arguments, however many; a method without
 * any takes {@code unit}. They and the result are <a href="package-summary.html#conversions">converted</a>, and {@code
 * void} is {@code unit}. The method runs in a {@linkplain Machine#scope(Runnable) scope}.
 *
 * <p>Compiled code calls a method directly, at about the cost of a built-in primitive, if it takes neither the machine nor a
 * {@link Value}, has up to five parameters, does not block, and makes no call that could lead back into OCaml.
 *
 * <p>What it throws is raised in OCaml:
 *
 * <table class="striped">
 * <caption>Java exceptions and OCaml exceptions</caption>
 * <tr><th>thrown<th>raised
 * <tr><td>{@link OcamlException}<td>its value
 * <tr><td>{@link IllegalArgumentException}, {@link IndexOutOfBoundsException}<td>{@code Invalid_argument}
 * <tr><td>{@link java.util.NoSuchElementException}<td>{@code Not_found}
 * <tr><td>{@link java.io.EOFException}<td>{@code End_of_file}
 * <tr><td>another {@link java.io.IOException}, checked or not<td>{@code Sys_error}
 * <tr><td>{@link OutOfMemoryError}, {@link StackOverflowError}<td>{@code Out_of_memory}, {@code Stack_overflow}
 * <tr><td>{@link InterruptedException}<td>nothing: the machine stops
 * <tr><td>anything else<td>{@code Failure}, with the class and the message
 * </table>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface External {
    /** The primitive's name. Of the two that an {@code external} may give, it is the first. */
    String value();

    /** Whether the method runs without the runtime lock, as by {@link Machine#blocking}. */
    boolean blocking() default false;
}
