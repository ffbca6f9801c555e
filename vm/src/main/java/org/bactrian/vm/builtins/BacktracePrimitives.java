package org.bactrian.vm.builtins;

import static org.bactrian.loader.format.Release.V4_12;
import static org.bactrian.loader.format.Release.V5_0;

import java.util.Arrays;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.file.DebugInfo.Event;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.debug.Fragments;
import org.bactrian.vm.debug.RawBacktrace;
import org.bactrian.vm.threads.VmThread;

/** Recording backtraces, and turning their slots into source locations. A slot is a position in the machine's code. */
final class BacktracePrimitives {
    private static final int MAXIMUM_RECORDED = 1024;
    private static final int KNOWN_LOCATION = 0;
    private static final int UNKNOWN_LOCATION = 1;

    private BacktracePrimitives() {}

    @Primitive("caml_record_backtrace")
    static void record(VmThread thread, boolean on) {
        thread.recordBacktraces(on);
    }

    @Primitive(value = "caml_backtrace_status", leaf = true)
    static boolean isRecording(VmThread thread, long unit) {
        return thread.executor().backtrace().isActive();
    }

    @Primitive(value = "caml_ml_debug_info_status", since = V4_12)
    static @Int int debugInfoStatus(VmThread thread, long unit) {
        return thread.machine().fragments().programStatus().code();
    }

    @Primitive(value = "caml_get_exception_raw_backtrace", leaf = true)
    static long lastRaw(VmThread thread, long unit) {
        return thread.lastBacktrace();
    }

    @Primitive("caml_get_exception_backtrace")
    static long last(VmThread thread, long unit) {
        return thread.memory().block(0, convert(thread, lastRaw(thread, unit)));
    }

    @Primitive(value = "caml_restore_raw_backtrace", leaf = true)
    static void restore(VmThread thread, long exception, long raw) {
        int[] positions = RawBacktrace.positions(thread.memory(), raw);
        thread.executor()
                .backtrace()
                .restore(exception, Arrays.copyOf(positions, Math.min(positions.length, MAXIMUM_RECORDED)));
    }

    @Primitive("caml_get_current_callstack")
    static long callStack(VmThread thread, @Int long maximumFrames) {
        return thread.callStack(maximumFrames);
    }

    @Primitive(value = "caml_get_continuation_callstack", since = V5_0)
    static long continuationCallStack(VmThread thread, long continuation, @Int long maximumFrames) {
        return RawBacktrace.of(thread.memory(), thread.executor().continuationCallStack(continuation, maximumFrames));
    }

    @Primitive("caml_raw_backtrace_length")
    static @Int int length(Memory memory, long raw) {
        return memory.wosize(raw);
    }

    @Primitive("caml_raw_backtrace_slot")
    static long slot(Memory memory, long raw, @Int long index) {
        if (index < 0 || index >= memory.wosize(raw)) {
            throw Raise.invalidArgument("Printexc.get_raw_backtrace_slot: index out of bounds");
        }
        return memory.field(raw, (int) index);
    }

    /** Only an inlined call has a next slot, and {@code ocamlc} inlines none. */
    @Primitive("caml_raw_backtrace_next_slot")
    static long nextSlot(long slot) {
        return Values.NONE;
    }

    @Primitive("caml_convert_raw_backtrace")
    static long convert(VmThread thread, long raw) {
        int[] positions = RawBacktrace.positions(thread.memory(), raw);
        long[] slots = new long[positions.length];
        for (int i = 0; i < slots.length; i++) {
            slots[i] = convertSlot(thread, positions[i]);
        }
        return thread.memory().tuple(slots);
    }

    @Primitive("caml_convert_raw_backtrace_slot")
    static long convertSlot(VmThread thread, @Int int position) {
        Memory memory = thread.memory();
        Fragments fragments = thread.machine().fragments();
        long raises = Values.ofBool(fragments.isRaise(position));
        Event location = fragments.location(position);
        if (location == null) {
            return memory.block(UNKNOWN_LOCATION, raises);
        }
        long file = Strings.ofLatin1(memory, location.file());
        long definition = Strings.ofLatin1(memory, location.definition());
        long line = Values.ofInt(location.line());
        long start = Values.ofInt(location.startColumn());
        long end = Values.ofInt(location.endOffset());
        long inlined = Values.FALSE;
        if (!thread.release().locatesEndLine()) {
            return memory.block(KNOWN_LOCATION, new long[] {raises, file, line, start, end, inlined, definition});
        }
        long endLine = Values.ofInt(location.endLine());
        long endColumn = Values.ofInt(location.endColumn());
        return memory.block(
                KNOWN_LOCATION, new long[] {raises, file, line, start, end, endLine, endColumn, inlined, definition});
    }
}
