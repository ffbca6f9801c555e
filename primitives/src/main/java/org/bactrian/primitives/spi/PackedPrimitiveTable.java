package org.bactrian.primitives.spi;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.loader.format.Release;
import org.jspecify.annotations.Nullable;

/**
 * A hash table held in string constants, so that nothing is built at start-up and a row costs nothing until it is
 * asked for.
 *
 * <p>A bucket is a run of rows. A row is nine numbers of one character each, in the order of the offsets below, then
 * the primitive's name and its bridge method's name.
 */
public abstract class PackedPrimitiveTable implements PrimitiveTable {
    private static final int NAME_LENGTH = 0;
    private static final int METHOD_LENGTH = 1;
    private static final int ARITY = 2;
    private static final int SINCE = 3;
    private static final int UNTIL = 4;
    private static final int LEAF = 5;
    private static final int SYSTEM_CALL = 6;
    private static final int FAMILY = 7;
    private static final int MEMBER = 8;
    private static final int NAME = 9;

    private final Release[] releases = Release.values();
    private final int buckets;
    private final String[] bridgeClasses;
    private final int library;

    protected PackedPrimitiveTable(int buckets, String[] bridgeClasses, int library) {
        this.buckets = buckets;
        this.bridgeClasses = bridgeClasses;
        this.library = library;
    }

    /** The rows of the names whose hash code ends in these bits. */
    protected abstract String bucket(int index);

    @Override
    public final @Nullable Declaration find(String name, Release release) {
        String rows = bucket(name.hashCode() & (buckets - 1));
        int length = name.length();
        for (int row = 0; row < rows.length(); row = next(rows, row)) {
            if (rows.charAt(row + NAME_LENGTH) == length && name.equals(name(rows, row))) {
                Declaration declaration = declaration(name, rows, row);
                if (declaration.isIn(release)) {
                    return declaration;
                }
            }
        }
        return null;
    }

    @Override
    public final List<Declaration> declarations() {
        List<Declaration> all = new ArrayList<>();
        for (int index = 0; index < buckets; index++) {
            String rows = bucket(index);
            for (int row = 0; row < rows.length(); row = next(rows, row)) {
                all.add(declaration(name(rows, row), rows, row));
            }
        }
        return all;
    }

    private static int next(String rows, int row) {
        return row + NAME + rows.charAt(row + NAME_LENGTH) + rows.charAt(row + METHOD_LENGTH);
    }

    private static String name(String rows, int row) {
        return rows.substring(row + NAME, row + NAME + rows.charAt(row + NAME_LENGTH));
    }

    private Declaration declaration(String name, String rows, int row) {
        int family = rows.charAt(row + FAMILY);
        return new Declaration(
                name,
                rows.charAt(row + ARITY),
                releases[rows.charAt(row + SINCE)],
                releases[rows.charAt(row + UNTIL)],
                library,
                rows.charAt(row + LEAF) != 0,
                rows.charAt(row + SYSTEM_CALL) != 0,
                family,
                rows.charAt(row + MEMBER),
                bridgeClasses[family],
                rows.substring(row + NAME + name.length(), next(rows, row)));
    }
}
