package org.bactrian.os.posix;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.bactrian.os.abi.Abi;

/**
 * What a thread keeps for calling the C library: a place for {@code errno}, and the block from which its {@link Scratch}
 * memory is cut. The block comes from {@code malloc}, so the pages that a thread never uses cost nothing.
 */
final class CallingThread implements Runnable {
    /** A channel's buffer, and room for the call's other arguments. */
    static final int BLOCK_SIZE = 72 << 10;

    private static final ThreadLocal<CallingThread> CURRENT = new ThreadLocal<>();
    private static final Census CENSUS = new Census();

    private final Thread thread = Thread.currentThread();

    final NativeBlock block = new NativeBlock(BLOCK_SIZE);
    final MemorySegment callState = Libc.memory(block.start, NativeBlock.LINE);

    /** How many bytes of the block are in use. The call's state takes its first line. */
    long used = NativeBlock.LINE;

    /** Its {@code pthread_t}. */
    private volatile long handle;

    private CallingThread() {}

    static CallingThread current() {
        CallingThread current = CURRENT.get();
        return current != null ? current : enrol();
    }

    private static CallingThread enrol() {
        CallingThread made = new CallingThread();
        CURRENT.set(made);
        CENSUS.add(made);
        return made;
    }

    /** Readies it for being woken, and returns what does that. A virtual thread's carrier may have changed. */
    Runnable waker() {
        if (handle == 0 || thread.isVirtual()) {
            handle = Libc.invoke("pthread_self");
        }
        return this;
    }

    /** Ends its blocked call. */
    @Override
    public void run() {
        Libc.invoke("pthread_kill", handle, Abi.WAKE_UP_SIGNAL);
    }

    int errno() {
        return block.getInt(block.start + Libc.ERRNO);
    }

    /** Frees the blocks of threads that have ended, whenever the number of blocks has doubled. */
    private static final class Census {
        private List<CallingThread> members = new ArrayList<>();
        private int survivors;

        synchronized void add(CallingThread newcomer) {
            members.add(newcomer);
            if (members.size() <= 2 * survivors) {
                return;
            }
            List<CallingThread> living = new ArrayList<>();
            for (CallingThread member : members) {
                if (member.thread.isAlive()) {
                    living.add(member);
                } else {
                    member.block.free();
                }
            }
            members = living;
            survivors = living.size();
        }
    }
}
