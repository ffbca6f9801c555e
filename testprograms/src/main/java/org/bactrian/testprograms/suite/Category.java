package org.bactrian.testprograms.suite;

/** The classes that tests fall into. */
public enum Category {
    PASSED("pass"),
    FAILED("FAIL"),
    UNCLASSIFIED("are UNCLASSIFIED: they cannot be built, or do not pass on ocamlrun"),
    WRONGLY_EXCLUDED("are EXCLUDED BUT PASS"),
    NEEDS_C("excluded: need C code of their own"),
    NEEDS_FORK("excluded: need fork"),
    NEEDS_DEBUGGER("excluded: need the debugger"),
    NEEDS_RUNTIME_EVENTS("excluded: need Runtime_events"),
    NEEDS_NETWORK("excluded: may contact another host"),
    FAILS_ON_OCAMLRUN("excluded: do not pass on the reference ocamlrun"),
    JVM("excluded: for a reason that lies in the JVM"),
    BY_DESIGN("excluded: differ by design"),
    COMPILER_ONLY("concern the compiler or the type checker only"),
    NATIVE_ONLY("concern native code only"),
    OTHER_PLATFORM("concern another platform or configuration");

    public final String description;

    Category(String description) {
        this.description = description;
    }

    public boolean failsTheRun() {
        return this == FAILED || this == UNCLASSIFIED || this == WRONGLY_EXCLUDED;
    }
}
