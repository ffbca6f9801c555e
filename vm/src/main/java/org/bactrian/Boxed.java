package org.bactrian;

/** OCaml's boxed integers, which a plain Java number never converts to. */
public sealed interface Boxed {
    /**
     * An {@code int32}.
     *
     * @param value the number
     */
    record Int32(int value) implements Boxed {}

    /**
     * An {@code int64}.
     *
     * @param value the number
     */
    record Int64(long value) implements Boxed {}

    /**
     * A {@code nativeint}, which always has 64 bits.
     *
     * @param value the number
     */
    record Nativeint(long value) implements Boxed {}
}
