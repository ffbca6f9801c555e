package org.bactrian.vm.threads;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.file.DebugInfo.Event;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.spi.Raise.Predefined;
import org.bactrian.vm.debug.Fragments;

/**
 * An exception and the thread's last backtrace, in the runtime's own words: those it uses when {@code Printexc} is not
 * asked. The text has one character for each byte, and does not change when more OCaml code runs.
 */
public final class ExceptionReport {
    private static final int MAXIMUM_LENGTH = 255;

    private final VmThread thread;
    private final String exception;
    private final String backtrace;

    public ExceptionReport(VmThread thread, long exception) {
        this.thread = thread;
        String text = format(exception);
        this.exception = text.substring(0, Math.min(text.length(), MAXIMUM_LENGTH));
        backtrace = thread.executor().backtrace().isActive() ? formatBacktrace() : "";
    }

    /** Reports an exception that has left the program, through {@code Printexc} if that is linked. */
    public static void uncaught(VmThread thread, long exception) {
        if (thread.memory().isSampling()) {
            thread.memory().sampler().setSuspended(true);
        }
        long handler = thread.namedValue("Printexc.handle_uncaught_exception");
        if (handler != Values.NULL) {
            callIgnoringExceptions(thread, handler, exception, Values.FALSE);
            return;
        }
        ExceptionReport report = new ExceptionReport(thread, exception);
        thread.recordBacktraces(false);
        long atExit = thread.namedValue("Pervasives.do_at_exit");
        if (atExit != Values.NULL) {
            callIgnoringExceptions(thread, atExit, Values.UNIT);
        }
        report.print("Fatal error: exception ");
    }

    private static void callIgnoringExceptions(VmThread thread, long closure, long... arguments) {
        try {
            thread.call(closure, arguments);
        } catch (Raise e) {
            // The exception being reported decides the outcome.
        }
    }

    /** Such as {@code Failure("empty")}. */
    public String exception() {
        return exception;
    }

    /** One line for each frame; empty if backtraces are off. */
    public String backtrace() {
        return backtrace;
    }

    public void print(String prefix) {
        thread.os().report(ByteStrings.bytes(prefix + exception + "\n" + backtrace));
    }

    private String format(long value) {
        Memory memory = thread.memory();
        if (memory.tag(value) != 0) {
            return text(memory.field(value, 0));
        }
        long constructor = memory.field(value, 0);
        long arguments = value;
        int first = 1;
        if (memory.wosize(value) == 2 && takesTuple(constructor) && memory.hasTag(memory.field(value, 1), 0)) {
            arguments = memory.field(value, 1);
            first = 0;
        }
        StringBuilder text = new StringBuilder(text(memory.field(constructor, 0))).append('(');
        for (int i = first; i < memory.wosize(arguments); i++) {
            text.append(i > first ? ", " : "").append(argument(memory.field(arguments, i)));
        }
        return text.append(')').toString();
    }

    private boolean takesTuple(long constructor) {
        return is(constructor, Predefined.MATCH_FAILURE)
                || is(constructor, Predefined.ASSERT_FAILURE)
                || is(constructor, Predefined.UNDEFINED_RECURSIVE_MODULE);
    }

    private boolean is(long constructor, Predefined predefined) {
        return constructor == thread.valueOf(Raise.of(predefined));
    }

    private String argument(long value) {
        if (Values.isInt(value)) {
            return Long.toString(Values.toInt(value));
        }
        return thread.memory().hasTag(value, Tag.STRING) ? '"' + text(value) + '"' : "_";
    }

    /** A string as C sees it: up to its first NUL. */
    private String text(long string) {
        String text = Strings.toLatin1(thread.memory(), string);
        int end = text.indexOf('\0');
        return end < 0 ? text : text.substring(0, end);
    }

    private String formatBacktrace() {
        Fragments fragments = thread.machine().fragments();
        int[] positions = thread.executor().backtrace().positions();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < positions.length; i++) {
            Event location = fragments.location(positions[i]);
            boolean raises = fragments.isRaise(positions[i]);
            if (raises && location == null) {
                // The compiler put this raise in.
                continue;
            }
            if (raises) {
                text.append(i == 0 ? "Raised at " : "Re-raised at ");
            } else {
                text.append(i == 0 ? "Raised by primitive operation at " : "Called from ");
            }
            text.append(location == null ? "unknown location" : fragments.describe(location))
                    .append('\n');
        }
        if (thread.release().explainsMissingLocations()) {
            text.append(fragments.programStatus().note());
        }
        return text.toString();
    }
}
