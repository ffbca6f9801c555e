package org.bactrian.vm.tiering;

/** When functions are compiled to JVM methods. */
public enum Tier {
    /** Never. */
    INTERPRET,
    /** Once they are hot. */
    MIXED,
    /** At their first call. */
    COMPILE_ALL
}
