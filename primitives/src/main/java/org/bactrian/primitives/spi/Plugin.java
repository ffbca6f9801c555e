package org.bactrian.primitives.spi;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.NotSerializableException;
import java.util.List;
import org.bactrian.gc.CustomOperations;

/**
 * A C library's replacement.
 *
 * <ul>
 *   <li>Its class is public, and its {@link Replaces} annotation gives the names that it is found by.
 *   <li>Its primitives are the {@link Primitive} methods of the class's package and subpackages.
 *   <li>An instance is the library's state in one machine, which all threads and domains share. A primitive gets it by
 *       taking a parameter of the class.
 * </ul>
 *
 * <p>The machine makes the instance when it is first needed, with the constructor that has no parameters. That may be
 * inside a leaf primitive or Marshal, so the constructor must not block.
 *
 * <p>The methods that save and restore are for copying an idle machine. Unless a library overrides them they refuse, so
 * that no state is lost unnoticed.
 */
public interface Plugin {
    /** What messages call the library, such as {@code Unix}. */
    String name();

    /** Its kinds of custom block, whose identifiers are those of {@link Replaces#customKinds}. */
    default List<CustomOperations> customKinds() {
        return List.of();
    }

    /**
     * Writes the state.
     *
     * @throws NotSerializableException if it cannot be copied; the message names what stands in the way
     */
    default void save(DataOutput output) throws IOException {
        throw new NotSerializableException("the state of " + name());
    }

    /** Reads what {@link #save} wrote, into an instance that has not been used. */
    default void restore(DataInput input) throws IOException {
        throw new NotSerializableException("the state of " + name());
    }

    /**
     * Writes the Java object that a block of one of the {@link #customKinds} wraps.
     *
     * @throws NotSerializableException if it cannot be copied
     */
    default void saveWrapped(CustomOperations kind, Object object, DataOutput output) throws IOException {
        throw new NotSerializableException("a " + kind.identifier() + " block of " + name());
    }

    /** Reads what {@link #saveWrapped} wrote, and returns the object for the copy of the block. */
    default Object restoreWrapped(CustomOperations kind, DataInput input) throws IOException {
        throw new NotSerializableException("a " + kind.identifier() + " block of " + name());
    }

    /** Forgets what it keeps for the calling Java thread, whose OCaml thread has ended and which may run another. */
    default void endThread() {}

    /** Gives back what the state holds. The machine calls it as it closes, after finalising its custom blocks. */
    default void close() {}
}
