package org.bactrian.vm.profile;

import java.nio.file.Path;
import java.util.Objects;
import org.bactrian.gc.Heap;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.Opcode;
import org.bactrian.loader.format.Release;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.primitives.gc.GcReport;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.debug.Fragments;
import org.bactrian.vm.exec.Tracer;
import org.bactrian.vm.link.PrimitiveSlots;
import org.bactrian.vm.threads.VmThread;
import org.jspecify.annotations.Nullable;

/** Whichever of the counts, the trace and the profile a run has asked for. They report on its standard error. */
public final class Observers implements Tracer {
    private final Release release;
    private final OperatingSystem os;
    private final PrimitiveSlots primitives;
    private final Fragments fragments;
    private final @Nullable InstructionCounts statistics;
    private final @Nullable Profiler profiler;
    private final boolean traces;

    public Observers(
            Image image,
            OperatingSystem os,
            PrimitiveSlots primitives,
            Fragments fragments,
            boolean counts,
            boolean traces,
            @Nullable Path profile) {
        release = image.release();
        this.os = os;
        this.primitives = primitives;
        this.fragments = fragments;
        this.traces = traces;
        statistics = counts ? new InstructionCounts() : null;
        profiler = profile == null ? null : new Profiler(profile, new FunctionNames(image, fragments));
    }

    public @Nullable Tracer tracer() {
        return statistics != null || traces ? this : null;
    }

    /** Called by the thread that is about to run the program. */
    public void start(VmThread thread) {
        if (profiler != null) {
            profiler.start(thread);
        }
    }

    @Override
    public void instruction(int position) {
        Fragment fragment = Objects.requireNonNull(fragments.fragmentAt(position));
        int[] code = fragment.code();
        int offset = position - fragment.base();
        Opcode opcode = Opcode.of(code[offset]);
        int end = offset + opcode.length(code, offset);
        int primitive = opcode.callsPrimitive() ? code[end - 1] : -1;
        if (statistics != null) {
            statistics.count(opcode, primitive);
        }
        if (traces) {
            String number = Integer.toString(position);
            StringBuilder line = new StringBuilder().repeat(' ', Math.max(0, 6 - number.length()));
            line.append(number).append("  ").append(opcode.nameIn(release));
            for (int i = offset + 1; i < end; i++) {
                line.append(i == offset + 1 ? " " : ", ");
                line.append(
                        primitive >= 0 && i == end - 1
                                ? primitives.get(primitive).name()
                                : code[i]);
            }
            print(line.append('\n'));
        }
    }

    /** Called when the machine has ended. */
    public void report(Heap heap) {
        if (statistics != null) {
            StringBuilder text = new StringBuilder();
            statistics.describe(text, release, primitives);
            GcReport.figures(heap).forEach((name, value) -> text.append("gc " + name + " " + value + "\n"));
            print(text);
        }
        if (profiler != null) {
            print(profiler.finish());
        }
    }

    private void print(CharSequence text) {
        os.report(ByteStrings.bytes(text.toString()));
    }
}
