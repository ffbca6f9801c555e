package org.bactrian.os.streams;

import java.time.Duration;
import java.util.List;
import org.bactrian.os.OpenFile;
import org.bactrian.os.signals.Interruptions;

/** Carries a child's output to an embedder's stream. */
public final class Forwarder {
    /** A child's own children may hold its output open for ever, so the end of it is awaited only so long. */
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private Forwarder() {}

    public static Thread start(Runnable copying) {
        return Thread.ofPlatform().daemon().name("bactrian-child-output").start(copying);
    }

    public static void copy(OpenFile source, OpenFile target, Interruptions interruptions) {
        interruptions.setBlocked(-1);
        byte[] buffer = new byte[8192];
        for (int count; (count = source.read(buffer, 0, buffer.length)) > 0; ) {
            for (int written = 0; written < count; ) {
                written += target.write(buffer, written, count - written);
            }
        }
    }

    public static void await(List<Thread> forwarders) {
        try {
            for (Thread forwarder : forwarders) {
                forwarder.join(PATIENCE);
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }
}
