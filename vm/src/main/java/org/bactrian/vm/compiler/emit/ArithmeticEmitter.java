package org.bactrian.vm.compiler.emit;

import static java.lang.classfile.Opcode.DADD;
import static java.lang.classfile.Opcode.DCMPG;
import static java.lang.classfile.Opcode.DCMPL;
import static java.lang.classfile.Opcode.DDIV;
import static java.lang.classfile.Opcode.DMUL;
import static java.lang.classfile.Opcode.DSUB;
import static java.lang.classfile.Opcode.GOTO;
import static java.lang.classfile.Opcode.I2L;
import static java.lang.classfile.Opcode.IAND;
import static java.lang.classfile.Opcode.ICONST_1;
import static java.lang.classfile.Opcode.IFEQ;
import static java.lang.classfile.Opcode.IFGE;
import static java.lang.classfile.Opcode.IFGT;
import static java.lang.classfile.Opcode.IFLE;
import static java.lang.classfile.Opcode.IFLT;
import static java.lang.classfile.Opcode.IFNE;
import static java.lang.classfile.Opcode.L2D;
import static java.lang.classfile.Opcode.L2I;
import static java.lang.classfile.Opcode.LADD;
import static java.lang.classfile.Opcode.LAND;
import static java.lang.classfile.Opcode.LCMP;
import static java.lang.classfile.Opcode.LCONST_1;
import static java.lang.classfile.Opcode.LDIV;
import static java.lang.classfile.Opcode.LMUL;
import static java.lang.classfile.Opcode.LNEG;
import static java.lang.classfile.Opcode.LOR;
import static java.lang.classfile.Opcode.LREM;
import static java.lang.classfile.Opcode.LSHL;
import static java.lang.classfile.Opcode.LSHR;
import static java.lang.classfile.Opcode.LSUB;
import static java.lang.classfile.Opcode.LUSHR;
import static java.lang.classfile.Opcode.LXOR;

import java.lang.classfile.Opcode;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Relation;
import org.bactrian.vm.compiler.emit.Departures.Mishap;
import org.bactrian.vm.compiler.ir.Node;
import org.bactrian.vm.compiler.jvm.JumpLabel;
import org.bactrian.vm.compiler.jvm.MethodDraft;

/** Emits arithmetic and comparisons. HotSpot removes the conversions between a raw float and its bits. */
final class ArithmeticEmitter {
    private final Assembler assembler;
    private final MethodDraft code;
    private final Departures departures;
    private final Part part;

    ArithmeticEmitter(Assembler assembler, Departures departures, Part part) {
        this.assembler = assembler;
        this.code = assembler.code;
        this.departures = departures;
        this.part = part;
    }

    /** Leaves the node's result on the operand stack. */
    void compute(Node node) {
        int left = node.sources[0];
        int right = node.sources[node.sources.length - 1];
        switch (node.op) {
            case ADD -> both(left, right).op(LADD).op(LCONST_1, LSUB);
            case SUBTRACT -> both(left, right).op(LSUB).op(LCONST_1, LADD);
            case MULTIPLY -> {
                assembler.load(left).op(LCONST_1, LSUB);
                assembler.untagged(right).op(LMUL).op(LCONST_1, LADD);
            }
            case DIVIDE, MODULO -> {
                checkDivisor(node, Values.ofInt(0));
                assembler.untagged(left);
                assembler.untagged(right).op(node.op == Op.DIVIDE ? LDIV : LREM);
                assembler.tag();
            }
            case AND -> both(left, right).op(LAND);
            case OR -> both(left, right).op(LOR);
            case XOR -> both(left, right).op(LXOR).op(LCONST_1, LOR);
            case SHIFT_LEFT -> {
                assembler.load(left).op(LCONST_1, LSUB);
                assembler.untagged(right).op(L2I, LSHL).op(LCONST_1, LOR);
            }
            case SHIFT_RIGHT -> withCount(left, right).op(LUSHR).op(LCONST_1, LOR);
            case SHIFT_RIGHT_SIGNED -> withCount(left, right).op(LSHR).op(LCONST_1, LOR);
            case ADD_CONSTANT -> assembler.load(left).pushLong(node.constant).op(LADD);
            case SUBTRACT_FROM_CONSTANT ->
                assembler.load(left).op(LNEG).pushLong(node.constant).op(LADD);
            case AND_CONSTANT -> assembler.load(left).pushLong(node.constant).op(LAND);
            case IS_INT -> {
                assembler.load(left).op(LCONST_1, LAND);
                assembler.tag();
            }
            case RAW_ADD -> both(left, right).op(LADD);
            case RAW_SUBTRACT -> both(left, right).op(LSUB);
            case RAW_MULTIPLY -> both(left, right).op(LMUL);
            case RAW_DIVIDE, RAW_MODULO -> {
                checkDivisor(node, 0);
                both(left, right).op(node.op == Op.RAW_DIVIDE ? LDIV : LREM);
            }
            case RAW_XOR -> both(left, right).op(LXOR);
            case RAW_SHIFT_LEFT -> withCount(left, right).op(LSHL);
            case RAW_SHIFT_RIGHT -> withCount(left, right).op(LUSHR);
            case RAW_SHIFT_RIGHT_SIGNED -> withCount(left, right).op(LSHR);
            case NARROW -> assembler.load(left).op(L2I, I2L);
            case UNTAG -> assembler.untagged(left);
            case TAG -> {
                assembler.load(left);
                assembler.tag();
            }
            case INT_OF_FLOAT -> assembler.load(left).use(Types.INT_OF_FLOAT);
            default -> computeFloat(node.op, left, right).use(Types.TO_BITS);
        }
    }

    private MethodDraft computeFloat(Op op, int left, int right) {
        return switch (op) {
            case FLOAT_ADD -> bothDoubles(left, right).op(DADD);
            case FLOAT_SUBTRACT -> bothDoubles(left, right).op(DSUB);
            case FLOAT_MULTIPLY -> bothDoubles(left, right).op(DMUL);
            case FLOAT_DIVIDE -> bothDoubles(left, right).op(DDIV);
            case FLOAT_OF_INT -> assembler.untagged(left).op(L2D);
            case FLOAT_SQUARE_ROOT -> assembler.loadDouble(left).use(Types.SQUARE_ROOT);
            default -> throw new IllegalArgumentException("no emitter for instruction " + op);
        };
    }

    private MethodDraft both(int left, int right) {
        assembler.load(left);
        return assembler.load(right);
    }

    private MethodDraft bothDoubles(int left, int right) {
        assembler.loadDouble(left);
        return assembler.loadDouble(right);
    }

    private MethodDraft withCount(int word, int count) {
        assembler.load(word);
        return assembler.untagged(count).op(L2I);
    }

    private void checkDivisor(Node node, long zero) {
        assembler.load(node.sources[1]).pushLong(zero).op(LCMP);
        code.jump(IFEQ, departures.upon(Mishap.DIVISION_BY_ZERO, node));
    }

    /** Emits a comparison, and stores its result. */
    void compare(Node node) {
        int relation = (int) node.constant;
        if (relation == Relation.THREE_WAY) {
            both(node.sources[0], node.sources[1]).op(LCMP, I2L);
            assembler.tag();
            assembler.store(node.result);
            return;
        }
        JumpLabel holds = new JumpLabel();
        JumpLabel done = new JumpLabel();
        jumpIf(node, relation, holds);
        code.pushLong(Values.FALSE);
        assembler.store(node.result);
        code.jump(GOTO, done).bind(holds).pushLong(Values.TRUE);
        assembler.store(node.result);
        code.bind(done);
    }

    void branch(Node node) {
        JumpLabel target = part.label(node.targets[0]);
        switch (node.op) {
            case IF_EQUAL, IF_EQUAL_CONSTANT -> jumpIf(node, Relation.EQUAL, target);
            case IF_NOT_EQUAL, IF_NOT_EQUAL_CONSTANT -> jumpIf(node, Relation.NOT_EQUAL, target);
            case IF_LESS, IF_LESS_CONSTANT -> jumpIf(node, Relation.LESS, target);
            case IF_LESS_OR_EQUAL -> jumpIf(node, Relation.LESS_OR_EQUAL, target);
            case IF_GREATER_CONSTANT -> jumpIf(node, Relation.GREATER, target);
            case IF_LOW_BIT -> {
                assembler.load(node.sources[0]).op(L2I).op(ICONST_1, IAND);
                code.jump(node.constant == 0 ? IFEQ : IFNE, target);
            }
            case NEXT -> {
                both(node.sources[0], node.sources[1]).op(LCMP);
                assembler.load(node.result).pushLong(node.constant).op(LADD);
                assembler.store(node.result);
                code.jump(IFNE, target);
            }
            default -> jumpIf(node, (int) node.constant, target);
        }
    }

    private void jumpIf(Node node, int relation, JumpLabel target) {
        int[] sources = node.sources;
        if (sources.length == 1) {
            assembler.load(sources[0]).pushLong(node.constant).op(LCMP);
        } else if (node.op == Op.IF_FLOAT || node.op == Op.COMPARE_FLOAT) {
            // A nan must count as less exactly if the relation treats the two alike.
            boolean isNanLess = ((relation & Relation.LESS) != 0) == ((relation & Relation.UNORDERED) != 0);
            bothDoubles(sources[0], sources[1]).op(isNanLess ? DCMPL : DCMPG);
        } else if (node.op == Op.IF_UNSIGNED || node.op == Op.COMPARE_UNSIGNED) {
            assembler.load(sources[0]).pushLong(Long.MIN_VALUE).op(LADD);
            assembler.load(sources[1]).pushLong(Long.MIN_VALUE).op(LADD, LCMP);
        } else {
            both(sources[0], sources[1]).op(LCMP);
        }
        Opcode test = switch (relation & ~Relation.UNORDERED) {
            case Relation.EQUAL -> IFEQ;
            case Relation.LESS -> IFLT;
            case Relation.LESS_OR_EQUAL -> IFLE;
            case Relation.GREATER -> IFGT;
            case Relation.GREATER_OR_EQUAL -> IFGE;
            default -> IFNE;
        };
        code.jump(test, target);
    }
}
