package org.bactrian.vm.compiler.emit;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Relation;

/** Emits arithmetic and comparisons. HotSpot removes the conversions between a raw float and its bits. */
final class ArithmeticEmitter {
    private final Assembler assembler;
    private final CodeBuilder code;
    private final Departures departures;

    ArithmeticEmitter(Assembler assembler, Departures departures) {
        this.assembler = assembler;
        this.code = assembler.code;
        this.departures = departures;
    }

    /** Leaves the instruction's result on the operand stack. */
    void compute(Instruction instruction) {
        int left = instruction.source(0);
        int right = instruction.sources()[instruction.sources().length - 1];
        long constant = instruction.constants().length > 0 ? instruction.constant() : 0;
        switch (instruction.op()) {
            case ADD -> both(left, right).ladd().lconst_1().lsub();
            case SUBTRACT -> both(left, right).lsub().lconst_1().ladd();
            case MULTIPLY -> {
                assembler.load(left).lconst_1().lsub();
                assembler.untagged(right).lmul().lconst_1().ladd();
            }
            case DIVIDE, MODULO -> {
                checkDivisor(instruction, Values.ofInt(0));
                assembler.untagged(left);
                assembler.untagged(right);
                divide(instruction.op() == Op.DIVIDE);
                assembler.tag();
            }
            case AND -> both(left, right).land();
            case OR -> both(left, right).lor();
            case XOR -> both(left, right).lxor().lconst_1().lor();
            case SHIFT_LEFT -> {
                assembler.load(left).lconst_1().lsub();
                assembler.untagged(right).l2i().lshl().lconst_1().lor();
            }
            case SHIFT_RIGHT -> withCount(left, right).lushr().lconst_1().lor();
            case SHIFT_RIGHT_SIGNED -> withCount(left, right).lshr().lconst_1().lor();
            case ADD_CONSTANT -> assembler.load(left).loadConstant(constant).ladd();
            case SUBTRACT_FROM_CONSTANT ->
                assembler.load(left).lneg().loadConstant(constant).ladd();
            case AND_CONSTANT -> assembler.load(left).loadConstant(constant).land();
            case IS_INT ->
                assembler
                        .load(left)
                        .lconst_1()
                        .land()
                        .iconst_1()
                        .lshl()
                        .lconst_1()
                        .lor();

            case RAW_ADD -> both(left, right).ladd();
            case RAW_SUBTRACT -> both(left, right).lsub();
            case RAW_MULTIPLY -> both(left, right).lmul();
            case RAW_DIVIDE, RAW_MODULO -> {
                checkDivisor(instruction, 0);
                both(left, right);
                divide(instruction.op() == Op.RAW_DIVIDE);
            }
            case RAW_XOR -> both(left, right).lxor();
            case RAW_SHIFT_LEFT -> withCount(left, right).lshl();
            case RAW_SHIFT_RIGHT -> withCount(left, right).lushr();
            case RAW_SHIFT_RIGHT_SIGNED -> withCount(left, right).lshr();
            case NARROW -> assembler.load(left).l2i().i2l();
            case UNTAG -> assembler.untagged(left);
            case TAG -> {
                assembler.load(left);
                assembler.tag();
            }
            case INT_OF_FLOAT -> {
                assembler.load(left);
                assembler.call(Types.INT_OF_FLOAT);
            }
            case COMPARE, COMPARE_UNSIGNED, COMPARE_FLOAT, COMPARE_POLYMORPHIC -> compare(instruction);
            default -> computeFloat(instruction.op(), left, right);
        }
    }

    private void computeFloat(Op op, int left, int right) {
        switch (op) {
            case FLOAT_ADD -> bothDoubles(left, right).dadd();
            case FLOAT_SUBTRACT -> bothDoubles(left, right).dsub();
            case FLOAT_MULTIPLY -> bothDoubles(left, right).dmul();
            case FLOAT_DIVIDE -> bothDoubles(left, right).ddiv();
            case FLOAT_OF_INT -> assembler.untagged(left).l2d();
            case FLOAT_SQUARE_ROOT -> {
                assembler.loadDouble(left);
                assembler.call(Types.SQUARE_ROOT);
            }
            default -> throw new IllegalArgumentException("no emitter for instruction " + op);
        }
        assembler.call(Types.TO_BITS);
    }

    private CodeBuilder both(int left, int right) {
        assembler.load(left);
        return assembler.load(right);
    }

    private CodeBuilder bothDoubles(int left, int right) {
        assembler.loadDouble(left);
        return assembler.loadDouble(right);
    }

    private CodeBuilder withCount(int word, int count) {
        assembler.load(word);
        return assembler.untagged(count).l2i();
    }

    private void checkDivisor(Instruction instruction, long zero) {
        assembler.load(instruction.source(1)).loadConstant(zero).lcmp().ifeq(assembler.outOfLine(() -> {
            assembler.state();
            assembler.call(Types.DIVISION_BY_ZERO);
            departures.raised(instruction);
        }));
    }

    private void divide(boolean quotient) {
        if (quotient) {
            code.ldiv();
        } else {
            code.lrem();
        }
    }

    private void compare(Instruction instruction) {
        int relation = instruction.constant();
        if (relation == Relation.THREE_WAY) {
            both(instruction.source(0), instruction.source(1)).lcmp().i2l();
            assembler.tag();
            return;
        }
        Label holds = code.newLabel();
        Label done = code.newLabel();
        jumpIf(instruction, relation, holds);
        code.loadConstant(Values.FALSE).goto_(done);
        code.labelBinding(holds).loadConstant(Values.TRUE).labelBinding(done);
    }

    void branch(Instruction instruction) {
        Label target = departures.label(instruction.targets()[0]);
        switch (instruction.op()) {
            case IF_EQUAL, IF_EQUAL_CONSTANT -> jumpIf(instruction, Relation.EQUAL, target);
            case IF_NOT_EQUAL, IF_NOT_EQUAL_CONSTANT -> jumpIf(instruction, Relation.NOT_EQUAL, target);
            case IF_LESS, IF_LESS_CONSTANT -> jumpIf(instruction, Relation.LESS, target);
            case IF_LESS_OR_EQUAL -> jumpIf(instruction, Relation.LESS_OR_EQUAL, target);
            case IF_GREATER_CONSTANT -> jumpIf(instruction, Relation.GREATER, target);
            case IF_LOW_BIT -> {
                assembler.load(instruction.source(0)).l2i().iconst_1().iand();
                code.branch(instruction.constant() == 0 ? Opcode.IFEQ : Opcode.IFNE, target);
            }
            case NEXT -> {
                both(instruction.source(0), instruction.source(1)).lcmp();
                assembler
                        .load(instruction.result())
                        .loadConstant((long) instruction.constant())
                        .ladd();
                assembler.store(instruction.result());
                code.ifne(target);
            }
            default -> jumpIf(instruction, instruction.constant(), target);
        }
    }

    private void jumpIf(Instruction instruction, int relation, Label target) {
        int[] sources = instruction.sources();
        if (sources.length == 1) {
            assembler
                    .load(sources[0])
                    .loadConstant((long) instruction.constant())
                    .lcmp();
        } else if (instruction.op() == Op.IF_FLOAT || instruction.op() == Op.COMPARE_FLOAT) {
            bothDoubles(sources[0], sources[1]);
            // A nan must count as less exactly if the relation treats the two alike.
            if (((relation & Relation.LESS) != 0) == ((relation & Relation.UNORDERED) != 0)) {
                code.dcmpl();
            } else {
                code.dcmpg();
            }
        } else if (instruction.op() == Op.IF_UNSIGNED || instruction.op() == Op.COMPARE_UNSIGNED) {
            both(sources[0], sources[1]);
            assembler.call(Types.COMPARE_UNSIGNED);
        } else {
            both(sources[0], sources[1]).lcmp();
        }
        Opcode test = switch (relation & ~Relation.UNORDERED) {
            case Relation.EQUAL -> Opcode.IFEQ;
            case Relation.LESS -> Opcode.IFLT;
            case Relation.LESS_OR_EQUAL -> Opcode.IFLE;
            case Relation.GREATER -> Opcode.IFGT;
            case Relation.GREATER_OR_EQUAL -> Opcode.IFGE;
            default -> Opcode.IFNE;
        };
        code.branch(test, target);
    }
}
