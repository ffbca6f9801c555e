package org.bactrian.os.process;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import org.bactrian.os.abi.SignalAbi;
import org.bactrian.os.posix.Libc;
import org.jspecify.annotations.Nullable;

/** One of the JVM's own threads, as Linux sees it. */
final class KernelThread {
    private static final String THREADS = "/proc/self/task/";

    /** Enough of {@code stat} to hold the number, the name in brackets and the state. */
    private static final int STAT_PREFIX = 40;

    private final int id;

    /** It stays open, because the program may change its root or use up its descriptors. */
    private @Nullable RandomAccessFile stat;

    private KernelThread(int id) {
        this.id = id;
    }

    /** The thread with which the process began. Under {@code java}, it only waits for the JVM to end. */
    static KernelThread first() {
        return new KernelThread((int) Libc.invoke("getpid"));
    }

    /** The thread whose name begins like this, if there is one. */
    static @Nullable KernelThread named(String prefix) {
        String[] ids = new File(THREADS).list();
        for (int i = 0; ids != null && i < ids.length; i++) {
            KernelThread thread = new KernelThread(Integer.parseInt(ids[i]));
            if (thread.readStat().contains("(" + prefix)) {
                return thread;
            }
            thread.close();
        }
        return null;
    }

    /** The nanoseconds for which it has run. They grow however briefly it runs. */
    long runningTime() {
        long[] time = new long[2];
        Libc.invoke("clock_gettime", SignalAbi.threadClock(id), time);
        return time[0] * 1_000_000_000 + time[1];
    }

    /** Whether it is running, or waiting for a processor or a page. One that cannot be looked at is not. */
    boolean isAwake() {
        String text = readStat();
        int state = text.lastIndexOf(')');
        return text.startsWith(") R", state) || text.startsWith(") D", state);
    }

    private synchronized String readStat() {
        try {
            if (stat == null) {
                stat = new RandomAccessFile(THREADS + id + "/stat", "r");
            }
            byte[] bytes = new byte[STAT_PREFIX];
            stat.seek(0);
            return new String(bytes, 0, Math.max(stat.read(bytes), 0), StandardCharsets.ISO_8859_1);
        } catch (IOException _) {
            return "";
        }
    }

    private synchronized void close() {
        try {
            if (stat != null) {
                stat.close();
            }
        } catch (IOException _) {
            // Nothing was written.
        }
    }
}
