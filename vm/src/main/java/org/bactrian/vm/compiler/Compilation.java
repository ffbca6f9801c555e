package org.bactrian.vm.compiler;

import org.bactrian.vm.exec.CallBudget;
import org.bactrian.vm.exec.CompiledCode;
import org.bactrian.vm.exec.Departure;
import org.bactrian.vm.exec.Entry;

/** What the {@link Compiler} makes of a region. It depends on nothing but the region. */
public sealed interface Compilation {
    /** A subclass of {@link CompiledCode}, and the departures that its code refers to by index. */
    record Generated(byte[] bytes, Departure[] departures) implements Compilation {}

    /** The only reasons for which a hot function or loop may stay in the interpreter. */
    enum Exemption implements Compilation {
        /** The function has more than {@link Entry#MAX_ARGUMENTS} parameters. */
        TOO_MANY_PARAMETERS,
        /** It could allocate more than {@link CallBudget#MAX_ALLOCATION} words between two polls. */
        ALLOCATES_TOO_MUCH,
        /** Its method would be too long for HotSpot to compile. */
        TOO_LONG
    }
}
