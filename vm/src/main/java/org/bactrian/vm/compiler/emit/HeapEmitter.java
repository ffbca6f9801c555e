package org.bactrian.vm.compiler.emit;

import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import org.bactrian.gc.value.Header;
import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.code.NewBlock;

/** Emits loads, stores and allocations. */
final class HeapEmitter {
    private final Assembler assembler;
    private final CodeBuilder code;
    private final Departures departures;
    private final int newBlock;

    HeapEmitter(Assembler assembler, Departures departures) {
        this.assembler = assembler;
        this.code = assembler.code;
        this.departures = departures;
        newBlock = code.allocateLocal(TypeKind.INT);
    }

    /** Emits the instruction, if it is one of these, and leaves any result on the operand stack. */
    boolean access(Instruction instruction) {
        int[] sources = instruction.sources();
        int[] constants = instruction.constants();
        switch (instruction.op()) {
            case GLOBAL -> global(constants[0]);
            case GLOBAL_FIELD -> {
                assembler.words();
                global(constants[0]);
                assembler.toIndex();
                assembler.plus(constants[1]).laload();
            }
            case FIELD -> assembler.field(sources[0], constants[0]).laload();
            case SET_FIELD -> {
                assembler.state();
                assembler.load(sources[0]).loadConstant(constants[0]);
                setField(sources[1]);
            }
            case SET_RAW_FIELD -> {
                assembler.field(sources[0], constants[0]);
                assembler.load(sources[1]).lastore();
            }
            case OFFSET_REF ->
                assembler
                        .field(sources[0], 0)
                        .dup2()
                        .laload()
                        .loadConstant((long) constants[0])
                        .ladd()
                        .lastore();
            case ELEMENT, GENERIC_ELEMENT -> element(sources).laload();
            case CHECKED_ELEMENT ->
                checked(instruction, Types.HAS_ELEMENT).element(sources).laload();
            case SET_ELEMENT, SET_GENERIC_ELEMENT -> setElement(sources);
            case SET_CHECKED_ELEMENT -> checked(instruction, Types.HAS_ELEMENT).setElement(sources);
            case SET_RAW_ELEMENT -> setRawElement(sources);
            case SET_CHECKED_RAW_ELEMENT ->
                checked(instruction, Types.HAS_ELEMENT).setRawElement(sources);
            case ARRAY_LENGTH -> read(Types.ARRAY_LENGTH, sources);
            case STRING_LENGTH -> read(Types.STRING_LENGTH, sources);
            case BYTE -> read(Types.GET_BYTE, sources);
            case CHECKED_BYTE -> checked(instruction, Types.HAS_BYTE).read(Types.GET_BYTE, sources);
            case SET_BYTE -> setByte(sources);
            case SET_CHECKED_BYTE -> checked(instruction, Types.HAS_BYTE).setByte(sources);
            case METHOD -> {
                assembler.words();
                assembler.load(sources);
                assembler
                        .state()
                        .getfield(Types.STATE, "methodCache", Types.CACHE)
                        .loadConstant(constants[0]);
                assembler.call(Types.METHOD);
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
        assembler.words().loadConstant((int) Header.of(wosize, block.tag()));
        if (wosize <= Types.MAX_LISTED_FIELDS) {
            for (int field = 0; field < wosize; field++) {
                loadField(block, field);
            }
            assembler.call(Types.block(wosize));
            return;
        }
        assembler.call(Types.ALLOCATE).istore(newBlock);
        // The last field is written first, so that HotSpot drops the bounds checks of the others.
        for (int field = wosize - 1; field >= 0; field--) {
            assembler.words().iload(newBlock);
            assembler.plus(field);
            loadField(block, field).lastore();
        }
        code.iload(newBlock).i2l().iconst_3().lshl();
    }

    private CodeBuilder loadField(NewBlock block, int field) {
        long[] constants = block.constants();
        return field < constants.length
                ? code.loadConstant(constants[field])
                : assembler.load(block.slots()[field - constants.length]);
    }

    private void global(int index) {
        assembler.words();
        assembler.state().getfield(Types.STATE, "globals", CD_long);
        assembler.toIndex();
        assembler.plus(index).laload();
    }

    /** Calls a helper that takes the heap and these slots. */
    void read(Types.Helper helper, int... slots) {
        assembler.words();
        assembler.load(slots);
        assembler.call(helper);
    }

    private HeapEmitter checked(Instruction instruction, Types.Helper test) {
        read(test, instruction.source(0), instruction.source(1));
        code.ifeq(assembler.outOfLine(() -> {
            assembler.state();
            assembler.call(Types.OUT_OF_BOUNDS);
            departures.raised(instruction);
        }));
        return this;
    }

    private CodeBuilder element(int[] sources) {
        assembler.field(sources[0], 0);
        return assembler.untagged(sources[1]).l2i().iadd();
    }

    private void setElement(int[] sources) {
        assembler.state();
        assembler.load(sources[0]);
        assembler.untagged(sources[1]).l2i();
        setField(sources[2]);
    }

    private void setField(int value) {
        assembler.load(value).invokevirtual(Types.STATE, "setField", Types.SET_FIELD);
    }

    private void setRawElement(int[] sources) {
        element(sources);
        assembler.load(sources[2]).lastore();
    }

    private void setByte(int[] sources) {
        assembler.state();
        assembler.load(sources[0]);
        assembler.untagged(sources[1]);
        assembler.untagged(sources[2]).l2i();
        assembler.call(Types.SET_BYTE);
    }
}
