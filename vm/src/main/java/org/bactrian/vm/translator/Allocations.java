package org.bactrian.vm.translator;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.vm.code.Closures;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Site;
import org.bactrian.vm.exec.CodeSpace;

/** Translates the instructions that make blocks and closures. */
final class Allocations {
    private static final int MAX_LISTED_FIELDS = 3;

    private final CodeSpace space;
    private final Fragment fragment;
    private final Bytecode bytecode;
    private final FrameModel frame;
    private final Emitter emitter;

    Allocations(CodeSpace space, Fragment fragment, Bytecode bytecode, FrameModel frame, Emitter emitter) {
        this.space = space;
        this.fragment = fragment;
        this.bytecode = bytecode;
        this.frame = frame;
        this.emitter = emitter;
    }

    void block(int wosize, int tag) {
        allocate(tag, frame.values(wosize), wosize - 1);
    }

    void floatBlock(int wosize) {
        int[] fields = new int[wosize];
        for (int field = 0; field < wosize; field++) {
            fields[field] = frame.raw(field, Form.FLOAT);
        }
        allocate(Tag.DOUBLE_ARRAY, fields, wosize - 1);
    }

    private void allocate(int tag, int[] fields, int pops) {
        Site site = frame.site();
        int header = (int) Header.of(fields.length, tag);
        if (fields.length <= MAX_LISTED_FIELDS) {
            frame.compute(Op.BLOCK1 + fields.length - 1, pops, Form.VALUE).word(header);
        } else if (fields.length <= Memory.MAX_YOUNG_WOSIZE) {
            frame.compute(Op.BLOCK, pops, Form.VALUE).word(header).word(fields.length);
        } else {
            frame.compute(Op.LARGE_BLOCK, pops, Form.VALUE).word(tag).word(fields.length);
        }
        emitter.words(fields).at(site);
    }

    void closure(int offset, int variables) {
        if (space.release().hasClosureInfo() && variables + 2 <= Memory.MAX_YOUNG_WOSIZE) {
            int[] slots = frame.values(variables);
            Site site = frame.site();
            frame.compute(Op.CLOSURE, Math.max(0, variables - 1), Form.VALUE);
            emitter.wide(address(offset)).word(variables).words(slots).at(site);
        } else {
            closureOf(new int[] {offset}, variables);
        }
    }

    void recursiveClosure(int functions, int variables) {
        int[] offsets = new int[functions];
        for (int index = 0; index < functions; index++) {
            offsets[index] = bytecode.tableTarget(index);
        }
        if (functions == 1) {
            closure(offsets[0], variables);
        } else {
            closureOf(offsets, variables);
        }
        int closure = frame.depth();
        frame.push();
        for (int index = 1; index < functions; index++) {
            frame.compute(Op.ADD_CONSTANT, 0, Form.VALUE).word(closure).word(index * stride() * Long.BYTES);
            frame.push();
        }
        frame.setAccu(new Source.Slot(closure));
    }

    /** Each function but the first has an infix header; the variables come last. */
    private void closureOf(int[] offsets, int variables) {
        int firstVariable = offsets.length * stride() - 1;
        int[] fields = new int[firstVariable + variables];
        System.arraycopy(frame.values(variables), 0, fields, firstVariable, variables);
        for (int index = 0; index < offsets.length; index++) {
            int field = index * stride();
            if (index > 0) {
                fields[field - 1] = frame.constant(Header.of(field, Tag.INFIX));
            }
            fields[field] = frame.constant(address(offsets[index]));
            if (space.release().hasClosureInfo()) {
                fields[field + 1] = frame.constant(Closures.info(firstVariable - field));
            }
        }
        allocate(Tag.CLOSURE, fields, Math.max(0, variables - 1));
    }

    private int stride() {
        return Closures.prefix(space.release()) + 1;
    }

    private long address(int offset) {
        return space.declare(fragment, bytecode.position(offset)).address();
    }
}
