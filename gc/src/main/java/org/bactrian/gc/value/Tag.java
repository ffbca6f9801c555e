package org.bactrian.gc.value;

/** The tags that mean something to the runtime. */
public final class Tag {
    /** A lazy value that is being forced. Before OCaml 5, an ordinary constructor. */
    public static final int FORCING = 244;
    /** A continuation, scanned like any block. Before OCaml 5, an ordinary constructor. */
    public static final int CONTINUATION = 245;

    public static final int LAZY = 246;
    public static final int CLOSURE = 247;
    public static final int OBJECT = 248;
    /** A function inside a recursive closure. Its size is its distance from the start of the closure. */
    public static final int INFIX = 249;

    public static final int FORWARD = 250;
    /** Blocks with this tag or a higher one hold no values. */
    public static final int NO_SCAN = 251;

    public static final int ABSTRACT = 251;
    public static final int STRING = 252;
    public static final int DOUBLE = 253;
    public static final int DOUBLE_ARRAY = 254;
    public static final int CUSTOM = 255;

    private Tag() {}
}
