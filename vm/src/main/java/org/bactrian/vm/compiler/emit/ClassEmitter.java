package org.bactrian.vm.compiler.emit;

import static java.lang.classfile.Opcode.ARETURN;
import static java.lang.classfile.Opcode.IF_ICMPGE;
import static java.lang.classfile.Opcode.LRETURN;
import static java.lang.classfile.Opcode.RETURN;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.vm.compiler.ir.FlowGraph;
import org.bactrian.vm.compiler.ir.Node;
import org.bactrian.vm.compiler.ir.Region;
import org.bactrian.vm.compiler.jvm.ClassDraft;
import org.bactrian.vm.compiler.jvm.JumpLabel;
import org.bactrian.vm.compiler.jvm.MemberRef;
import org.bactrian.vm.compiler.jvm.MethodDraft;
import org.bactrian.vm.exec.Entry;
import org.jspecify.annotations.Nullable;

/** Emits the class of a compiled function or loop. An instance serves for one attempt. */
public final class ClassEmitter {
    /** HotSpot does not compile a longer method, and interprets it much more slowly than we would. */
    private static final int MAX_METHOD_BYTES = 8000;

    /** So many nodes are not even tried in one method. */
    private static final int MAX_NODES = 1200;

    /** A constant holds at most 65,535 bytes. */
    private static final int MAX_TEXT = 60_000;

    private final FlowGraph graph;
    private final Region region;
    private final ClassDraft draft;
    private final SideTables tables;

    /** The index of the first node of each part. */
    private final List<Integer> starts = new ArrayList<>();

    public ClassEmitter(FlowGraph graph) {
        this.graph = graph;
        region = graph.region();
        draft = new ClassDraft(region.className().replace('.', '/'), Types.COMPILED_CODE);
        tables = new SideTables(MethodEmitter.positionOf(graph.nodes().getFirst()));
    }

    /** The class with all the code in one method, or null if that is too long. */
    public byte @Nullable [] whole() {
        MethodDraft method = tryMethod(0, graph.nodes().size(), !region.isLoop());
        if (method == null) {
            return null;
        }
        draft.add(region.isLoop() ? Types.PART : entry(), method);
        return finish();
    }

    /** The class with as many methods as the code needs. Nothing may have been inlined. */
    public byte[] inParts() {
        cut(0, graph.nodes().size());
        Assembler chooser = new Assembler(draft, 0);
        choose(chooser, chooser.code.declareInt(), 0, starts.size());
        draft.add(Types.PART, chooser.code);
        if (!region.isLoop()) {
            Assembler starter = new Assembler(draft, graph.slots());
            Passages.startParts(starter, region.arity());
            draft.add(entry(), starter.code);
        }
        return finish();
    }

    private MemberRef entry() {
        return region.arity() > Entry.MAX_ARGUMENTS ? Types.CALL_WIDE : Types.CALL.get(region.arity());
    }

    /** A single node is taken however long it is. */
    private @Nullable MethodDraft tryMethod(int start, int end, boolean takesArguments) {
        if (end - start > MAX_NODES) {
            return null;
        }
        SideTables.Mark mark = tables.mark();
        MethodDraft method =
                new MethodEmitter(draft, graph, new Part(graph, start, end), tables, takesArguments).emit();
        if (method.size() < MAX_METHOD_BYTES || end - start == 1) {
            return method;
        }
        tables.reset(mark);
        return null;
    }

    private void cut(int start, int end) {
        MethodDraft method = tryMethod(start, end, false);
        if (method != null) {
            starts.add(start);
            draft.add(Types.part(draft.name(), start), method);
            return;
        }
        int middle = seam(start, end);
        cut(start, middle);
        cut(middle, end);
    }

    /** Where to cut: near the middle, and if possible between two branches of the code instead of within one. */
    private int seam(int start, int end) {
        int middle = (start + end) / 2;
        for (int index = middle; index < middle + (end - middle) / 2; index++) {
            Node before = graph.nodes().get(index - 1);
            if (!before.fallsThrough()) {
                return index;
            }
        }
        return middle;
    }

    /** Emits a binary search for the part that has the label in this local, among those from one index up to another. */
    private void choose(Assembler assembler, int label, int first, int end) {
        if (end - first == 1) {
            assembler.self();
            assembler.state();
            assembler
                    .budget()
                    .loadInt(label)
                    .use(Types.part(draft.name(), starts.get(first)))
                    .op(LRETURN);
            return;
        }
        int middle = (first + end) / 2;
        JumpLabel upper = new JumpLabel();
        assembler.code.loadInt(label).pushInt(starts.get(middle)).jump(IF_ICMPGE, upper);
        choose(assembler, label, first, middle);
        assembler.code.bind(upper);
        choose(assembler, label, middle, end);
    }

    private byte[] finish() {
        MethodDraft constructor = new MethodDraft(draft);
        constructor
                .loadObject(0)
                .pushInt(region.arity())
                .use(Types.SUPER_CONSTRUCTOR)
                .op(RETURN);
        draft.add(Types.CONSTRUCTOR, constructor);
        MethodDraft departures = new MethodDraft(draft);
        String text = tables.departures();
        for (int start = 0; start == 0 || start < text.length(); start += MAX_TEXT) {
            departures.pushString(text.substring(start, Math.min(start + MAX_TEXT, text.length())));
            if (start > 0) {
                departures.use(Types.CONCATENATE);
            }
        }
        draft.add(Types.DEPARTURES, departures.op(ARETURN));
        return draft.finish(tables.positions());
    }
}
