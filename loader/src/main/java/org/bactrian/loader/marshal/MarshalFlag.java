package org.bactrian.loader.marshal;

/** OCaml's {@code Marshal.extern_flags}, in their order. */
public enum MarshalFlag {
    NO_SHARING,
    CLOSURES,
    COMPAT_32,
    COMPRESSION
}
