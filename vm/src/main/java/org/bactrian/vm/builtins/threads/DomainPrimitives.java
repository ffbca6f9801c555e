package org.bactrian.vm.builtins.threads;

import static org.bactrian.loader.format.Release.V5_0;
import static org.bactrian.loader.format.Release.V5_1;
import static org.bactrian.loader.format.Release.V5_2;
import static org.bactrian.loader.format.Release.V5_3;
import static org.bactrian.loader.format.Release.V5_5;

import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.threads.Domain;
import org.bactrian.vm.threads.VmThread;

/** {@code Domain}. */
final class DomainPrimitives {
    private static final int MOST_DOMAINS = 4096;

    private DomainPrimitives() {}

    @Primitive(value = "caml_domain_spawn", since = V5_0)
    static @Int int spawn(VmThread parent, long closure, long termination) {
        DomainTask task = new DomainTask(closure, termination);
        parent.memory().heap().addRoots(task);
        Domain domain = null;
        try {
            domain = parent.machine().threads().spawn(parent, maximumDomains(parent), task);
        } finally {
            if (domain == null) {
                parent.memory().heap().removeRoots(task);
            }
        }
        if (domain == null) {
            throw Raise.failure(parent.release().tooManyDomains());
        }
        return domain.id();
    }

    private static int maximumDomains(VmThread thread) {
        return Math.clamp(thread.parameters().get('d'), 1, MOST_DOMAINS);
    }

    @Primitive(value = "caml_recommended_domain_count", since = V5_0, leaf = true)
    static @Int int recommendedCount(VmThread thread, long unit) {
        return Math.min(Runtime.getRuntime().availableProcessors(), maximumDomains(thread));
    }

    @Primitive(value = "caml_domain_count", since = V5_5, leaf = true)
    static @Int int count(VmThread thread, long unit) {
        return thread.machine().threads().domainCount();
    }

    @Primitive(value = "caml_ml_domain_id", since = V5_0, leaf = true)
    static @Int int id(VmThread thread, long unit) {
        return thread.domain().id();
    }

    @Primitive(value = "caml_ml_domain_index", since = V5_3, leaf = true)
    static @Int int index(VmThread thread, long unit) {
        return thread.domain().index();
    }

    /** No library calls it, and it is unit in {@code ocamlrun} too. */
    @Primitive(value = "caml_ml_domain_unique_token", since = V5_0, until = V5_1)
    static long uniqueToken(long unit) {
        return Values.UNIT;
    }

    /** The loop around it polls, so it need not. */
    @Primitive(value = "caml_ml_domain_cpu_relax", since = V5_0, leaf = true)
    static void relax(VmThread thread, long unit) {
        thread.domain().relax();
    }

    @Primitive(value = "caml_domain_dls_get", since = V5_0, leaf = true)
    static long localStorage(VmThread thread, long unit) {
        return thread.domain().localStorage();
    }

    @Primitive(value = "caml_domain_dls_set", since = V5_0, leaf = true)
    static void setLocalStorage(VmThread thread, long array) {
        thread.domain().setLocalStorage(array);
    }

    @Primitive(value = "caml_domain_dls_compare_and_set", since = V5_2, leaf = true)
    static boolean compareAndSetLocalStorage(VmThread thread, long expected, long array) {
        boolean unchanged = thread.domain().localStorage() == expected;
        if (unchanged) {
            thread.domain().setLocalStorage(array);
        }
        return unchanged;
    }
}
