package org.bactrian.vm.api;

import java.nio.charset.StandardCharsets;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.bactrian.primitives.Machine;
import org.bactrian.vm.VmThread;
import org.bactrian.vm.api.Context.Scope;

/**
 * The users' finalisers that are due. They wait for a poll, or for the machine to close, because no user's code may run
 * in the middle of a collection.
 */
final class Finalizations implements Machine.PollAction, AutoCloseable {
    private final Machine machine;
    private final Queue<Due> due = new ConcurrentLinkedQueue<>();

    private record Due(String identifier, Runnable finalizer) {}

    private Finalizations(Machine machine) {
        this.machine = machine;
    }

    static Finalizations of(Machine machine) {
        return machine.state(Finalizations.class, first -> {
            Finalizations created = new Finalizations(first);
            first.onPoll(created);
            return created;
        });
    }

    void add(String identifier, Runnable finalizer) {
        due.add(new Due(identifier, finalizer));
        machine.requestPoll();
    }

    @Override
    public void run(Machine polling) {
        Context context = ((VmThread) polling).context();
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
                machine.os().report(message.getBytes(StandardCharsets.UTF_8));
            }
        }
    }
}
