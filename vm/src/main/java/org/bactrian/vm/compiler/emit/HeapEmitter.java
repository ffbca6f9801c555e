package org.bactrian.vm.compiler.emit;

import static java.lang.classfile.Opcode.DUP2;
import static java.lang.classfile.Opcode.I2L;
import static java.lang.classfile.Opcode.IADD;
import static java.lang.classfile.Opcode.ICONST_0;
import static java.lang.classfile.Opcode.ICONST_3;
import static java.lang.classfile.Opcode.IFEQ;
import static java.lang.classfile.Opcode.L2I;
import static java.lang.classfile.Opcode.LADD;
import static java.lang.classfile.Opcode.LALOAD;
import static java.lang.classfile.Opcode.LASTORE;
import static java.lang.classfile.Opcode.LSHL;

import org.bactrian.gc.value.Header;
import org.bactrian.vm.code.NewBlock;
import org.bactrian.vm.compiler.emit.Departures.Mishap;
import org.bactrian.vm.compiler.ir.Node;
import org.bactrian.vm.compiler.jvm.MemberRef;
import org.bactrian.vm.compiler.jvm.MethodDraft;

/** Emits loads, stores and allocations. */
final class HeapEmitter {
    private final Assembler assembler;
    private final MethodDraft code;
    private final Departures departures;

    /** The local for the index of a block that is being filled, if the method makes any such. */
    private int newBlock;

    HeapEmitter(Assembler assembler, Departures departures, Part part) {
        this.assembler = assembler;
        this.code = assembler.code;
        this.departures = departures;
        for (Node node : part.nodes) {
            if (newBlock == 0 && node.allocates() && node.newBlock().wosize() > Types.MAX_LISTED_FIELDS) {
                newBlock = code.declareInt();
                code.op(ICONST_0).storeInt(newBlock);
            }
        }
    }

    /** Emits the node, if it is one of these, and leaves any result on the operand stack. */
    boolean access(Node node) {
        int[] sources = node.sources;
        int constant = (int) node.constant;
        switch (node.op) {
            case GLOBAL -> global(constant);
            case GLOBAL_FIELD -> {
                assembler.words();
                global(constant);
                assembler.toIndex();
                assembler.plus(node.secondConstant).op(LALOAD);
            }
            case FIELD -> assembler.field(sources[0], constant).op(LALOAD);
            case SET_FIELD -> {
                assembler.state();
                assembler.load(sources[0]).pushInt(constant);
                assembler.load(sources[1]).use(Types.SET_FIELD);
            }
            case SET_RAW_FIELD -> {
                assembler.field(sources[0], constant);
                assembler.load(sources[1]).op(LASTORE);
            }
            case OFFSET_REF ->
                assembler
                        .field(sources[0], 0)
                        .op(DUP2, LALOAD)
                        .pushLong(constant)
                        .op(LADD, LASTORE);
            case ELEMENT, GENERIC_ELEMENT -> element(sources).op(LALOAD);
            case CHECKED_ELEMENT ->
                checked(node, Types.HAS_ELEMENT).element(sources).op(LALOAD);
            case SET_ELEMENT, SET_GENERIC_ELEMENT -> setElement(sources);
            case SET_CHECKED_ELEMENT -> checked(node, Types.HAS_ELEMENT).setElement(sources);
            case SET_RAW_ELEMENT -> setRawElement(sources);
            case SET_CHECKED_RAW_ELEMENT -> checked(node, Types.HAS_ELEMENT).setRawElement(sources);
            case ARRAY_LENGTH -> read(Types.ARRAY_LENGTH, sources);
            case STRING_LENGTH -> read(Types.STRING_LENGTH, sources);
            case BYTE -> read(Types.GET_BYTE, sources);
            case CHECKED_BYTE -> checked(node, Types.HAS_BYTE).read(Types.GET_BYTE, sources);
            case SET_BYTE -> setByte(sources);
            case SET_CHECKED_BYTE -> checked(node, Types.HAS_BYTE).setByte(sources);
            case METHOD -> {
                assembler.words();
                assembler.load(sources);
                assembler.state().use(Types.METHOD_CACHE).pushInt(constant).use(Types.METHOD);
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    /** Makes the block, and leaves it on the operand stack. */
    void allocate(NewBlock block) {
        int wosize = block.wosize();
        assembler.state();
        assembler.words().pushInt((int) Header.of(wosize, block.tag()));
        if (wosize <= Types.MAX_LISTED_FIELDS) {
            for (int field = 0; field < wosize; field++) {
                loadField(block, field);
            }
            code.use(Types.BLOCK.get(wosize - 1));
            return;
        }
        code.use(Types.ALLOCATE).storeInt(newBlock);
        // The last field is written first, so that HotSpot drops the bounds checks of the others.
        for (int field = wosize - 1; field >= 0; field--) {
            assembler.words().loadInt(newBlock);
            assembler.plus(field);
            loadField(block, field).op(LASTORE);
        }
        code.loadInt(newBlock).op(I2L).op(ICONST_3, LSHL);
    }

    private MethodDraft loadField(NewBlock block, int field) {
        long[] constants = block.constants();
        return field < constants.length
                ? code.pushLong(constants[field])
                : assembler.load(block.slots()[field - constants.length]);
    }

    private void global(int index) {
        assembler.words();
        assembler.state().use(Types.GLOBALS);
        assembler.toIndex();
        assembler.plus(index).op(LALOAD);
    }

    /** Calls a helper that takes the heap and these slots. */
    void read(MemberRef helper, int... slots) {
        assembler.words();
        assembler.load(slots).use(helper);
    }

    private HeapEmitter checked(Node node, MemberRef test) {
        read(test, node.sources[0], node.sources[1]);
        code.jump(IFEQ, departures.upon(Mishap.OUT_OF_BOUNDS, node));
        return this;
    }

    private MethodDraft element(int[] sources) {
        assembler.field(sources[0], 0);
        return assembler.untagged(sources[1]).op(L2I, IADD);
    }

    private void setElement(int[] sources) {
        assembler.state();
        assembler.load(sources[0]);
        assembler.untagged(sources[1]).op(L2I);
        assembler.load(sources[2]).use(Types.SET_FIELD);
    }

    private void setRawElement(int[] sources) {
        element(sources);
        assembler.load(sources[2]).op(LASTORE);
    }

    private void setByte(int[] sources) {
        assembler.state();
        assembler.load(sources[0]);
        assembler.untagged(sources[1]);
        assembler.untagged(sources[2]).op(L2I).use(Types.SET_BYTE);
    }
}
