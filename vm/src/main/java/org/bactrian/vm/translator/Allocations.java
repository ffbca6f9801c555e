package org.bactrian.vm.translator;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.loader.format.Release;
import org.bactrian.vm.code.Closures;
import org.bactrian.vm.code.CodeAddress;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Site;

/** Translates the instructions that make blocks and closures. */
final class Allocations {
    /** The instructions for the smallest blocks, by their size less one. */
    private static final Op[] SMALL_BLOCKS = {Op.BLOCK1, Op.BLOCK2, Op.BLOCK3};

    private final Release release;
    private final Bytecode bytecode;
    private final FrameModel frame;
    private final Emitter emitter;

    Allocations(Release release, Bytecode bytecode, FrameModel frame, Emitter emitter) {
        this.release = release;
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
        if (fields.length <= SMALL_BLOCKS.length) {
            frame.compute(SMALL_BLOCKS[fields.length - 1], pops, Form.VALUE).word(header);
        } else if (fields.length <= Memory.MAX_YOUNG_WOSIZE) {
            frame.compute(Op.BLOCK, pops, Form.VALUE).word(header).word(fields.length);
        } else {
            frame.compute(Op.LARGE_BLOCK, pops, Form.VALUE).word(tag).word(fields.length);
        }
        emitter.words(fields).at(site);
    }

    void closure(int offset, int variables) {
        if (release.hasClosureInfo() && variables + 2 <= Memory.MAX_YOUNG_WOSIZE) {
            int[] slots = frame.values(variables);
            Site site = frame.site();
            frame.compute(Op.CLOSURE, Math.max(0, variables - 1), Form.VALUE);
            emitter.word(bytecode.functionAt(offset))
                    .word(variables)
                    .words(slots)
                    .at(site);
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
            fields[field] = frame.constant(CodeAddress.of(bytecode.functionAt(offsets[index])));
            if (release.hasClosureInfo()) {
                fields[field + 1] = frame.constant(Closures.info(firstVariable - field));
            }
        }
        allocate(Tag.CLOSURE, fields, Math.max(0, variables - 1));
    }

    private int stride() {
        return Closures.prefix(release) + 1;
    }
}
