package org.bactrian.vm.embed;

import java.nio.charset.StandardCharsets;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.vm.embed.Context.Scope;
import org.bactrian.vm.threads.VmThread;

/**
 * The users' finalisers that are due. They wait for a poll, or for the machine to close, because no user's code may run
 * in the middle of a collection.
 */
final class Finalizations implements Caller.PollAction, AutoCloseable {
    private final Caller caller;
    private final Queue<Due> due = new ConcurrentLinkedQueue<>();

    private record Due(String identifier, Runnable finalizer) {}

    private Finalizations(Caller caller) {
        this.caller = caller;
    }

    static Finalizations of(Caller caller) {
        return caller.state(Finalizations.class, first -> {
            Finalizations created = new Finalizations(first);
            first.onPoll(created);
            return created;
        });
    }

    void add(String identifier, Runnable finalizer) {
        due.add(new Due(identifier, finalizer));
        caller.requestPoll();
    }

    @Override
    public void run(Caller polling) {
        Context context = Context.of((VmThread) polling);
        if (due.isEmpty() || context.finalizing) {
            return;
        }
        Scope scope = context.begin();
        context.finalizing = true;
        try {
            runDue();
        } finally {
            context.finalizing = false;
            context.end(scope);
        }
        polling.checkStopped();
    }

    @Override
    public void close() {
        runDue();
    }

    private void runDue() {
        for (Due next = due.poll(); next != null; next = due.poll()) {
            try {
                next.finalizer().run();
            } catch (RuntimeException e) {
                String message = "The finaliser of a custom block " + next.identifier() + " threw " + e + "\n";
                caller.os().report(message.getBytes(StandardCharsets.UTF_8));
            }
        }
    }
}
