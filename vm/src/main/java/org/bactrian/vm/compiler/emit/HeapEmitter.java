package org.bactrian.vm.compiler.emit;

import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.vm.code.Closures;
import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.code.Op;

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
        int[] sources = instruction.sources;
        int[] constants = instruction.constants;
        switch (instruction.op) {
            case Op.GLOBAL -> global(constants[0]);
            case Op.GLOBAL_FIELD -> {
                assembler.words();
                global(constants[0]);
                assembler.toIndex();
                assembler.plus(constants[1]).laload();
            }
            case Op.FIELD -> assembler.field(sources[0], constants[0]).laload();
            case Op.SET_FIELD -> {
                assembler.state();
                assembler.load(sources[0]).loadConstant(constants[0]);
                setField(sources[1]);
            }
            case Op.SET_RAW_FIELD -> {
                assembler.field(sources[0], constants[0]);
                assembler.load(sources[1]).lastore();
            }
            case Op.OFFSET_REF ->
                assembler
                        .field(sources[0], 0)
                        .dup2()
                        .laload()
                        .loadConstant((long) constants[0])
                        .ladd()
                        .lastore();
            case Op.ELEMENT, Op.GENERIC_ELEMENT -> element(sources).laload();
            case Op.CHECKED_ELEMENT ->
                checked(instruction, Types.HAS_ELEMENT).element(sources).laload();
            case Op.SET_ELEMENT, Op.SET_GENERIC_ELEMENT -> setElement(sources);
            case Op.SET_CHECKED_ELEMENT ->
                checked(instruction, Types.HAS_ELEMENT).setElement(sources);
            case Op.SET_RAW_ELEMENT -> setRawElement(sources);
            case Op.SET_CHECKED_RAW_ELEMENT ->
                checked(instruction, Types.HAS_ELEMENT).setRawElement(sources);
            case Op.ARRAY_LENGTH -> read(Types.ARRAY_LENGTH, sources);
            case Op.STRING_LENGTH -> read(Types.STRING_LENGTH, sources);
            case Op.BYTE -> read(Types.GET_BYTE, sources);
            case Op.CHECKED_BYTE -> checked(instruction, Types.HAS_BYTE).read(Types.GET_BYTE, sources);
            case Op.SET_BYTE -> setByte(sources);
            case Op.SET_CHECKED_BYTE -> checked(instruction, Types.HAS_BYTE).setByte(sources);
            case Op.METHOD -> {
                assembler.words();
                assembler.load(sources);
                assembler.state().getfield(Types.STATE, "code", Types.CODE).loadConstant(instruction.next - 1);
                assembler.call(Types.METHOD);
            }
            case Op.BLOCK1, Op.BLOCK2, Op.BLOCK3 -> allocate(Types.block(sources.length), constants[0], sources);
            case Op.BOX_INTEGER -> allocate(Types.BOX_INTEGER, constants[0], sources);
            case Op.BLOCK -> block(constants[0], sources);
            case Op.CLOSURE ->
                block(
                        (int) Header.of(sources.length + 2L, Tag.CLOSURE),
                        sources,
                        instruction.wideConstant(),
                        Closures.SIMPLE_INFO);
            default -> {
                return false;
            }
        }
        return true;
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
        read(test, instruction.sources[0], instruction.sources[1]);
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

    private void allocate(Types.Helper helper, int constant, int... fields) {
        assembler.state();
        assembler.words().loadConstant(constant);
        assembler.load(fields);
        assembler.call(helper);
    }

    /** The last field is written first, so that HotSpot drops the bounds checks of the others. */
    private void block(int header, int[] fields, long... prefix) {
        allocate(Types.ALLOCATE, header);
        code.istore(newBlock);
        for (int field = prefix.length + fields.length - 1; field >= 0; field--) {
            assembler.words().iload(newBlock);
            assembler.plus(field);
            if (field < prefix.length) {
                code.loadConstant(prefix[field]);
            } else {
                assembler.load(fields[field - prefix.length]);
            }
            code.lastore();
        }
        code.iload(newBlock).i2l().iconst_3().lshl();
    }
}
