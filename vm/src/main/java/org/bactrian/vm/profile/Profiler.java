package org.bactrian.vm.profile;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.bactrian.loader.format.LoadException;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.vm.threads.MachineState;
import org.bactrian.vm.threads.VmThread;

/**
 * Samples the OCaml stack of each running thread. A clock asks for a poll, and the thread charges the stack that it
 * then has with the processor time that it has used since its last sample; so a blocked thread is charged nothing.
 */
final class Profiler implements Caller.PollAction {
    private static final long INTERVAL_NANOS = 4_000_000;
    private static final int MAXIMUM_FRAMES = 2048;

    private final Path file;
    private final Profile profile = new Profile();
    private final ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    private final AtomicLong ticks = new AtomicLong();
    private final Map<Thread, Sample> lastSamples = new WeakHashMap<>();
    private final FunctionNames names;

    private record Sample(long tick, long processorNanos) {}

    /** @throws LoadException if the file cannot be written, which is better learnt before the run than after */
    Profiler(Path file, FunctionNames names) {
        this.file = file;
        this.names = names;
        try {
            Files.write(file, new byte[0], StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new LoadException(complaint(e), e);
        }
    }

    synchronized void start(VmThread thread) {
        thread.onPoll(this);
        MachineState machine = thread.machine();
        machine.threads().startJavaThread("bactrian-profile", 0, () -> {
            while (machine.ending() == null) {
                LockSupport.parkNanos(INTERVAL_NANOS);
                ticks.incrementAndGet();
                machine.threads().requestPoll();
            }
        });
        lastSamples.put(Thread.currentThread(), new Sample(0, clock.getCurrentThreadCpuTime()));
    }

    /** Polls that the collector causes are not samples: they would favour the code that allocates. */
    @Override
    public synchronized void run(Caller caller) {
        Sample last = lastSamples.get(Thread.currentThread());
        if (last != null && last.tick == ticks.get()) {
            return;
        }
        long microseconds = last == null ? 0 : (clock.getCurrentThreadCpuTime() - last.processorNanos) / 1000;
        List<String> stack = stackOf((VmThread) caller);
        if (microseconds > 0 && !stack.isEmpty()) {
            profile.add(stack, microseconds);
        }
        lastSamples.put(Thread.currentThread(), new Sample(ticks.get(), clock.getCurrentThreadCpuTime()));
    }

    /** A function that calls itself appears once. */
    private List<String> stackOf(VmThread thread) {
        int[] positions = thread.executor().callStack(MAXIMUM_FRAMES);
        List<String> stack = new ArrayList<>();
        if (positions.length == MAXIMUM_FRAMES) {
            stack.add("(deep stack)");
        }
        for (int i = positions.length - 1; i >= 0; i--) {
            String name = names.at(positions[i]);
            if (stack.isEmpty() || !stack.getLast().equals(name)) {
                stack.add(name);
            }
        }
        return stack;
    }

    /** Writes the file, and returns the table. */
    synchronized String finish() {
        try {
            Files.writeString(file, profile.collapsed(), StandardCharsets.ISO_8859_1);
            return profile.table();
        } catch (IOException e) {
            return profile.table() + ByteStrings.encode("bactrian: " + complaint(e) + "\n");
        }
    }

    private String complaint(IOException failure) {
        String reason = switch (failure) {
            case NoSuchFileException _ -> "No such file or directory";
            case AccessDeniedException _ -> "Permission denied";
            case FileSystemException refusal -> refusal.getReason();
            default -> failure.getMessage();
        };
        return "cannot write the profile to " + file + ": " + reason;
    }
}
