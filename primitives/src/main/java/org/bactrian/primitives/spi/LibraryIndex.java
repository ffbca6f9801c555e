package org.bactrian.primitives.spi;

import java.util.ArrayList;
import java.util.List;

/**
 * Finds {@link Plugin}s by name without loading their classes. It knows each library by a number, counted from 0.
 *
 * <p>The annotation processor writes a subclass for each module that has libraries. That may extend the index of a
 * module below, whose numbers it continues. This class is the empty index at the root.
 */
public abstract class LibraryIndex {
    /** Not the number of any library. */
    public static final int NONE = -1;

    /** Sets an identifier apart from a primitive of the same name in the {@link #bucket}s. */
    private static final String CUSTOM_KIND = "#";

    /** Does the same for the name of a weak symbol. */
    private static final String WEAK = "~";

    private static final int KEY_LENGTH = 0;
    private static final int LIBRARY = 1;
    private static final int KEY = 2;

    protected LibraryIndex() {}

    /** The number of libraries. */
    public abstract int size();

    /** The library that replaces a C library such as {@code dllunix}, or {@link #NONE}. */
    public int withDll(String name) {
        return NONE;
    }

    /** The libraries that have this primitive in some release, in the order of their numbers. */
    public final List<Integer> withPrimitive(String name) {
        return name.startsWith(CUSTOM_KIND) || name.startsWith(WEAK) ? List.of() : lookUp(name);
    }

    /** Those of them in which it is {@linkplain Replaces#weak weak}. */
    public final List<Integer> withWeakPrimitive(String name) {
        return lookUp(WEAK.concat(name));
    }

    /** The libraries that have a kind of custom block with this identifier, in the order of their numbers. */
    public final List<Integer> withCustomKind(String identifier) {
        return lookUp(CUSTOM_KIND.concat(identifier));
    }

    /** A library's primitives. Of its classes, this loads only the generated table. */
    public PrimitiveTable primitives(int library) {
        throw new IndexOutOfBoundsException(library);
    }

    /** Makes a library's state for one machine. */
    public Plugin newPlugin(int library) {
        throw new IndexOutOfBoundsException(library);
    }

    /**
     * The rows of the keys whose hash code ends in the same bits as this one. A row is the key's length and a library's
     * number, one character each, and then the key.
     */
    protected String bucket(int hashCode) {
        return "";
    }

    private List<Integer> lookUp(String key) {
        List<Integer> libraries = new ArrayList<>();
        String rows = bucket(key.hashCode());
        for (int row = 0; row < rows.length(); row += KEY + rows.charAt(row + KEY_LENGTH)) {
            if (rows.charAt(row + KEY_LENGTH) == key.length() && rows.startsWith(key, row + KEY)) {
                libraries.add((int) rows.charAt(row + LIBRARY));
            }
        }
        return libraries;
    }
}
