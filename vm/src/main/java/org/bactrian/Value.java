package org.bactrian;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;

/**
 * A handle on an OCaml value. It keeps the value alive, and follows it when the collector moves it.
 *
 * <p>A handle that is made inside a primitive or a {@linkplain Machine#scope(Runnable) scope} is closed when that ends.
 * Any other is long-lived: it lasts until it is closed, or until Java's collector finds it unreachable. An integer
 * needs no keeping alive, so its handle always is long-lived.
 *
 * <p>Each method checks the value's representation, and throws {@link WrongTypeException} if it does not fit. Using a
 * closed handle throws {@link IllegalStateException}, and passing one to another machine {@link
 * IllegalArgumentException}. OCaml keeps no types at run time, so types with the same representation cannot be told
 * apart, and nothing can check that what OCaml code is given has the type that it expects.
 */
public interface Value extends AutoCloseable {
    /** The machine that the value is in. */
    Machine machine();

    /**
     * Applies a function to any number of arguments; to {@code ()} if there are none. As with any varargs, a lone
     * array of objects is taken for the arguments: cast it to {@code Object}.
     *
     * @throws OcamlException if it raises
     */
    Value call(Object... arguments);

    /**
     * Applies a function to one {@code int}, without boxing it.
     *
     * @throws OcamlException if it raises
     */
    Value call(long argument);

    /**
     * Calls a public method of an object.
     *
     * @throws WrongTypeException if it has no such method
     * @throws OcamlException if the method raises
     */
    Value send(String method, Object... arguments);

    /** <a href="package-summary.html#conversions">Converts</a> the value, to a record for example. */
    <T> T as(Class<T> type);

    /** An {@code int}. */
    long asLong();

    /** An {@code int} that fits in 32 bits. */
    int asInt();

    /** A {@code bool}. */
    boolean asBoolean();

    /** A {@code float}. */
    double asDouble();

    /** A {@code string} or {@code bytes}, decoded as UTF-8. Malformed sequences become U+FFFD. */
    String asString();

    /** A copy of a {@code string} or {@code bytes}. */
    byte[] asBytes();

    /** An {@code option}, with its contents converted to this type, which may be {@code Value}. */
    <T> Optional<T> asOptional(Class<T> type);

    /** A {@code list}, with its elements converted to this type, which may be {@code Value}. */
    <T> List<T> asList(Class<T> type);

    /** Whether the value is no block: an integer, a character, or a constructor without arguments. */
    boolean isImmediate();

    /**
     * A block's tag, which for a variant is the number of its constructor among those with arguments. For a constructor
     * without, see {@link #asInt}.
     */
    int tag();

    /** The number of fields of a tuple, record, array or constructor, or the length of a string in bytes. */
    int size();

    /**
     * A field of a tuple, record, array or constructor.
     *
     * @throws IndexOutOfBoundsException if there is no such field
     */
    Value field(int index);

    /**
     * Changes a mutable field, an element of an array, or as field 0 the contents of a {@code ref}.
     *
     * @throws IndexOutOfBoundsException if there is no such field
     */
    void setField(int index, Object value);

    /**
     * Overwrites a part of a {@code bytes}.
     *
     * @throws IndexOutOfBoundsException if they do not fit
     */
    void setBytes(int offset, byte[] bytes);

    /**
     * Overwrites a part of a {@code bytes} with a part of an array.
     *
     * @throws IndexOutOfBoundsException if either range does not fit
     */
    void setBytes(int offset, byte[] source, int start, int length);

    /**
     * Copies a part of a {@code string} or {@code bytes} into an array, without copying the rest.
     *
     * @throws IndexOutOfBoundsException if either range does not fit
     */
    void getBytes(int offset, byte[] target, int start, int length);

    /**
     * Changes a field if it is physically equal to what is expected, in one step that no other domain can divide. Field 0
     * is the contents of an {@code Atomic.t}.
     *
     * @param expected an integer or the like, or a handle; anything else is converted to a new block, which equals nothing
     * @return whether it has changed the field
     * @throws IndexOutOfBoundsException if there is no such field
     */
    boolean compareAndSetField(int index, Object expected, Object value);

    /**
     * An {@code in_channel}, read through its own buffer. The stream lasts as long as this handle, and closing it does
     * nothing. A read may let other threads run, and throws {@link OcamlException} where OCaml's {@code input} raises.
     */
    InputStream asInputStream();

    /** An {@code out_channel}, written through its own buffer, in the same way as {@link #asInputStream}. */
    OutputStream asOutputStream();

    /** Whether a polymorphic variant has this label, given without the backquote. Its argument is field 1. */
    boolean hasLabel(String label);

    /** Whether the two are physically equal, as by {@code ==} in OCaml. */
    boolean isSameAs(Value other);

    /** A picture of the value as it lies in the heap, in Graphviz's DOT language, with at most so many blocks. */
    String toDot(int maximumBlocks);

    /** A new long-lived handle on the same value. */
    Value keep();

    /** Lets go of the value. Any thread may do so at any time, also twice. */
    @Override
    void close();
}
