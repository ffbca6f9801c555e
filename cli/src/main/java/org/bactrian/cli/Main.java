package org.bactrian.cli;

import java.util.List;
import org.bactrian.loader.format.LoadException;
import org.bactrian.os.ProcessImage;
import org.bactrian.vm.threads.Ending;
import org.jspecify.annotations.Nullable;

/** The entry point. */
public final class Main {

    private Main() {}

    public static void main(String[] arguments) {
        int code;
        try {
            code = execute(arguments);
        } catch (RuntimeException | Error e) {
            code = report(e);
        }
        end(code);
    }

    /**
     * Has the process end once {@code main} returns, at the latest. {@link System#exit} first searches the class path
     * for a logger, which is a sixth of hello world's time, so it is left out where returning does the same.
     */
    static void end(int code) {
        if (code != 0 || isKeptAliveByAnotherThread()) {
            System.exit(code);
        }
    }

    /** Our own threads are daemons, but a user's primitives may have started others. */
    private static boolean isKeptAliveByAnotherThread() {
        Thread[] threads = new Thread[Thread.activeCount() + 1];
        int count = Thread.enumerate(threads);
        int keeping = 0;
        for (int i = 0; i < count; i++) {
            keeping += threads[i].isDaemon() ? 0 : 1;
        }
        return keeping > 1 || count == threads.length;
    }

    static int execute(String... arguments) {
        List<byte[]> exact = ProcessImage.arguments(arguments);
        // Starting picocli takes three times as long as starting the JVM: its classes are too old for an AOT cache.
        RunOptions options = new RunOptions();
        int file = 0;
        while (file < arguments.length && options.setFlag(arguments[file])) {
            file++;
        }
        if (file < arguments.length && !arguments[file].startsWith("-")) {
            return new Invocation(exact.subList(file, exact.size())).run(options.toVmOptions());
        }
        return BactrianCommand.execute(arguments, exact);
    }

    /** Says what has kept a program from running, and returns the exit code. */
    static int report(Throwable problem) {
        if (problem instanceof LoadException) {
            return fail(Ending.CANNOT_RUN, problem.getMessage());
        }
        if (problem instanceof OutOfMemoryError) {
            // The launcher names the limit of the system's by which it has sized the JVM, if there is one.
            String limit = System.getenv("BACTRIAN_MEMORY_LIMIT");
            String advice = limit == null ? "Give it more with -Xmx in BACTRIAN_JAVA_OPTIONS." : "Raise " + limit + ".";
            return fail(Ending.ABORTED, "the JVM is out of memory. " + advice);
        }
        return fail(Ending.ABORTED, internalError(problem));
    }

    private static String internalError(Throwable problem) {
        StackTraceElement[] trace = problem.getStackTrace();
        if (Boolean.getBoolean("bactrian.debug")) {
            problem.printStackTrace();
        }
        return "internal error: " + problem + (trace.length == 0 ? "" : " at " + trace[0])
                + "\nThis is a bug in Bactrian. BACTRIAN_JAVA_OPTIONS=-Dbactrian.debug=true shows the details.";
    }

    private static int fail(int code, @Nullable String message) {
        System.err.println("bactrian: " + message);
        return code;
    }
}
