/**
 * Bactrian's Java API. Every other package is internal, and may change in any version.
 *
 * <p>To call OCaml, load a {@link org.bactrian.Program}, start a {@link org.bactrian.Machine}, and look up the {@link
 * org.bactrian.Value}s that the program gave to {@code Callback.register}:
 *
 * {@snippet :
 * try (Machine machine = Program.load(Path.of("calculator.byte")).builder().start()) {
 *     double result = machine.lookup("evaluate").call("1 + 2").asDouble();
 * }
 * }
 *
 * <p>To be called from OCaml, write a {@link org.bactrian.Library} with {@link org.bactrian.External} methods.
 *
 * <h2 id="conversions">Conversions</h2>
 *
 * <p>Wherever a Java object goes to OCaml, or an OCaml value comes to Java with a declared type, this table applies,
 * also to the parts of the value. All but the last three rows copy.
 *
 * <table class="striped">
 * <caption>Java types and OCaml types</caption>
 * <tr><th>Java<th>OCaml
 * <tr><td>{@code long}, {@code int}, {@code short}, {@code byte}<td>{@code int}; a number that does not fit is refused
 * <tr><td>{@code boolean}, {@code char}<td>{@code bool}, {@code char}
 * <tr><td>{@code double}, {@code float}<td>{@code float}
 * <tr><td>{@link java.lang.String}<td>{@code string} or {@code bytes}, in UTF-8
 * <tr><td>{@code byte[]}<td>{@code string} or {@code bytes}
 * <tr><td>{@link org.bactrian.Boxed}<td>{@code int32}, {@code int64}, {@code nativeint}
 * <tr><td>{@link java.util.Optional}, {@link java.util.List}<td>{@code option}, {@code list}
 * <tr><td>any other array<td>{@code array}
 * <tr><td>a record<td>a record with the same fields in the same order, or a tuple that is not all floats
 * <tr><td>an enum<td>a variant type with the same constant constructors in the same order
 * <tr><td>the class of a {@link org.bactrian.CustomType}<td>an abstract type
 * <tr><td>{@link org.bactrian.Bigarray}<td>a bigarray
 * <tr><td>{@link org.bactrian.Descriptor}<td>{@code Unix.file_descr}
 * <tr><td>{@link org.bactrian.Value}<td>any type
 * </table>
 *
 * <p>Nothing converts {@code null}. Implement only {@link org.bactrian.Library} and the functional interfaces: the
 * other interfaces may gain methods.
 */
@NullMarked
package org.bactrian;

import org.jspecify.annotations.NullMarked;
