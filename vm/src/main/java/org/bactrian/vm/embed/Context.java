package org.bactrian.vm.embed;

import org.bactrian.vm.threads.VmThread;
import org.jspecify.annotations.Nullable;

/** What the Java API keeps for one OCaml thread. */
final class Context {
    /** Where new handles belong, or null if they are long-lived. */
    @Nullable
    Scope scope;

    /** Whether the thread holds raw values, so that user code which it runs must not enter the machine. */
    boolean sealed;

    /** Whether it is running finalisers of custom blocks, which do not nest. */
    boolean finalizing;

    static Context of(VmThread thread) {
        if (thread.attachment() instanceof Context context) {
            return context;
        }
        Context context = new Context();
        thread.attach(context);
        return context;
    }

    /** A lifetime of handles. */
    static final class Scope {
        private final @Nullable Scope outer;
        private boolean ended;

        private Scope(@Nullable Scope outer) {
            this.outer = outer;
        }

        boolean hasEnded() {
            return ended;
        }
    }

    Scope begin() {
        scope = new Scope(scope);
        return scope;
    }

    void end(Scope innermost) {
        innermost.ended = true;
        scope = innermost.outer;
    }
}
