package org.bactrian.libraries.lwt;

import java.util.List;
import org.bactrian.gc.CustomOperations;
import org.bactrian.primitives.spi.Plugin;
import org.bactrian.primitives.spi.Replaces;

/**
 * The library of {@code lwt.unix}. Its state is the pool of threads, the notifications and the signals that send one. It
 * is tied to open descriptors from the start, so it cannot be copied.
 */
@Replaces(
        dlls = "dlllwt_unix_stubs",
        customKinds = {"lwt.unix.job", "lwt.libev.loop", "lwt.libev.watcher"})
public final class LwtPlugin implements Plugin {
    private final JobPool pool = new JobPool();
    private final Notifications notifications = new Notifications();

    JobPool pool() {
        return pool;
    }

    Notifications notifications() {
        return notifications;
    }

    @Override
    public String name() {
        return "Lwt_unix";
    }

    @Override
    public List<CustomOperations> customKinds() {
        return List.of(LwtKind.values());
    }

    @Override
    public void close() {
        pool.shutDown();
    }
}
