package org.bactrian.vm.compiler.jvm;

import static java.lang.classfile.attribute.StackMapFrameInfo.VerificationTypeInfo.ITEM_INTEGER;
import static java.lang.classfile.attribute.StackMapFrameInfo.VerificationTypeInfo.ITEM_LONG;
import static java.lang.classfile.attribute.StackMapFrameInfo.VerificationTypeInfo.ITEM_OBJECT;

import java.lang.classfile.Opcode;
import java.util.ArrayList;
import java.util.List;

/**
 * The code of an instance method, as it is being written.
 *
 * <p>Invariant: every local has been declared and assigned before the first label, and the operand stack is empty at
 * each label that {@link #bind} binds. So all those labels have the same frame.
 */
public final class MethodDraft {
    /** The operand stack of a call with eight arguments, and a little more. */
    private static final int USUAL_STACK = 26;

    private static final int MAX_CODE_BYTES = Character.MAX_VALUE;

    // The kinds of stack map frames.
    private static final int SHORT_DISTANCES = 64;
    private static final int SAME_WITH_ONE_OPERAND = 247;
    private static final int SAME = 251;
    private static final int FULL = 255;

    private final ClassDraft owner;
    private final ByteSink code = new ByteSink(512);
    private final ByteSink localTypes = new ByteSink(64);
    private final ByteSink frames = new ByteSink(128);
    private final ByteSink lines = new ByteSink(64);
    private final List<Jump> jumps = new ArrayList<>();
    private final List<Guard> guards = new ArrayList<>();
    private int maxStack = USUAL_STACK;
    private int localCount;
    private int localWords;
    private int frameCount;
    private int lastFrame = -1;

    /** So many bytes at this place hold the distance from an instruction to a label. */
    private record Jump(int at, int width, int instruction, JumpLabel label) {}

    private record Guard(int start, int end, JumpLabel handler, String exception) {}

    /** Its first local is {@code this}. The caller declares the parameters, and then the other locals. */
    public MethodDraft(ClassDraft owner) {
        this.owner = owner;
        declare(owner.name);
    }

    /** Adds a local of this class or array type, and returns its number. */
    public int declare(String type) {
        localTypes.u1(ITEM_OBJECT).u2(owner.constants.type(type));
        return take(1);
    }

    public int declareLong() {
        localTypes.u1(ITEM_LONG);
        return take(2);
    }

    public int declareInt() {
        localTypes.u1(ITEM_INTEGER);
        return take(1);
    }

    private int take(int words) {
        localCount++;
        localWords += words;
        return localWords - words;
    }

    public int size() {
        return code.size();
    }

    /** Makes sure that the operand stack may hold so many words. */
    public void needStack(int words) {
        maxStack = Math.max(maxStack, words);
    }

    /** An instruction without operands. */
    public MethodDraft op(Opcode opcode) {
        code.u1(opcode.bytecode());
        return this;
    }

    public MethodDraft op(Opcode first, Opcode second) {
        return op(first).op(second);
    }

    public MethodDraft loadLong(int local) {
        return withLocal(Opcode.LLOAD, Opcode.LLOAD_0, local);
    }

    public MethodDraft storeLong(int local) {
        return withLocal(Opcode.LSTORE, Opcode.LSTORE_0, local);
    }

    public MethodDraft loadInt(int local) {
        return withLocal(Opcode.ILOAD, Opcode.ILOAD_0, local);
    }

    public MethodDraft storeInt(int local) {
        return withLocal(Opcode.ISTORE, Opcode.ISTORE_0, local);
    }

    public MethodDraft loadObject(int local) {
        return withLocal(Opcode.ALOAD, Opcode.ALOAD_0, local);
    }

    public MethodDraft storeObject(int local) {
        return withLocal(Opcode.ASTORE, Opcode.ASTORE_0, local);
    }

    private MethodDraft withLocal(Opcode opcode, Opcode forZero, int local) {
        if (local < 4) {
            code.u1(forZero.bytecode() + local);
        } else if (local <= 0xFF) {
            code.u1(opcode.bytecode()).u1(local);
        } else {
            // The high byte of a wide opcode is the prefix that all of them share.
            code.u1(Opcode.LLOAD_W.bytecode() >> Byte.SIZE)
                    .u1(opcode.bytecode())
                    .u2(local);
        }
        return this;
    }

    public MethodDraft pushInt(int value) {
        if (value >= -1 && value <= 5) {
            code.u1(Opcode.ICONST_0.bytecode() + value);
        } else if (value == (byte) value) {
            code.u1(Opcode.BIPUSH.bytecode()).u1(value);
        } else if (value == (short) value) {
            code.u1(Opcode.SIPUSH.bytecode()).u2(value);
        } else {
            code.u1(Opcode.LDC_W.bytecode()).u2(owner.constants.number(value));
        }
        return this;
    }

    public MethodDraft pushLong(long value) {
        if (value == 0 || value == 1) {
            return op(value == 0 ? Opcode.LCONST_0 : Opcode.LCONST_1);
        }
        if (value == (byte) value) {
            return pushInt((int) value).op(Opcode.I2L);
        }
        code.u1(Opcode.LDC2_W.bytecode()).u2(owner.constants.wideNumber(value));
        return this;
    }

    /** The text is in ASCII, and has no zero. */
    public MethodDraft pushString(String text) {
        code.u1(Opcode.LDC_W.bytecode()).u2(owner.constants.string(text));
        return this;
    }

    /** Calls a method, or reads or writes a field. */
    public MethodDraft use(MemberRef member) {
        code.u1(member.opcode.bytecode()).u2(owner.constants.member(member));
        return this;
    }

    public MethodDraft jump(Opcode opcode, JumpLabel label) {
        int instruction = size();
        op(opcode).distance(instruction, 2, label);
        return this;
    }

    /** Goes to the label with the index that is the {@code int} on the operand stack less the lowest key. */
    public void tableSwitch(int lowest, List<JumpLabel> cases, JumpLabel otherwise) {
        int instruction = beginSwitch(Opcode.TABLESWITCH, otherwise);
        code.u4(lowest).u4(lowest + cases.size() - 1);
        for (JumpLabel label : cases) {
            distance(instruction, 4, label);
        }
    }

    /** The same for keys that are ascending, but not in a row. */
    public void lookupSwitch(int[] keys, List<JumpLabel> cases, JumpLabel otherwise) {
        int instruction = beginSwitch(Opcode.LOOKUPSWITCH, otherwise);
        code.u4(keys.length);
        for (int index = 0; index < keys.length; index++) {
            code.u4(keys[index]);
            distance(instruction, 4, cases.get(index));
        }
    }

    private int beginSwitch(Opcode opcode, JumpLabel otherwise) {
        int instruction = size();
        op(opcode);
        while (size() % 4 != 0) {
            code.u1(0);
        }
        distance(instruction, 4, otherwise);
        return instruction;
    }

    private void distance(int instruction, int width, JumpLabel label) {
        jumps.add(new Jump(size(), width, instruction, label));
        for (int index = 0; index < width; index++) {
            code.u1(0);
        }
    }

    public MethodDraft bind(JumpLabel label) {
        label.offset = size();
        if (label.offset != lastFrame) {
            int distance = nextFrame();
            if (frameCount == 1) {
                frames.u1(FULL).u2(distance).u2(localCount).append(localTypes).u2(0);
            } else if (distance < SHORT_DISTANCES) {
                frames.u1(distance);
            } else {
                frames.u1(SAME).u2(distance);
            }
        }
        return this;
    }

    /** Has the code from this offset up to here go to a handler if it throws. */
    public void guard(int start, JumpLabel handler, String exception) {
        guards.add(new Guard(start, size(), handler, exception));
    }

    /** Binds a label at which the exception is on the operand stack. Some other label must have come before. */
    public void bindHandler(JumpLabel label, String exception) {
        label.offset = size();
        frames.u1(SAME_WITH_ONE_OPERAND).u2(nextFrame()).u1(ITEM_OBJECT).u2(owner.constants.type(exception));
    }

    /** Binds a label at which the operand stack holds an {@code int}, and above that so many {@code long}s. */
    public void bindWithOperands(JumpLabel label, int longs) {
        label.offset = size();
        frames.u1(FULL)
                .u2(nextFrame())
                .u2(localCount)
                .append(localTypes)
                .u2(1 + longs)
                .u1(ITEM_INTEGER);
        for (int index = 0; index < longs; index++) {
            frames.u1(ITEM_LONG);
        }
    }

    private int nextFrame() {
        int distance = size() - lastFrame - 1;
        lastFrame = size();
        frameCount++;
        return distance;
    }

    /** Gives the code from here on this line number. */
    public void line(int number) {
        lines.u2(size()).u2(number);
    }

    /** The contents of the method's attribute {@code Code}. */
    ByteSink finish() {
        for (Jump jump : jumps) {
            if (jump.label().offset == JumpLabel.UNBOUND) {
                throw new IllegalStateException("a jump has no target");
            }
            int distance = jump.label().offset - jump.instruction();
            if (jump.width() == 2 && distance != (short) distance) {
                throw new ClassTooLarge();
            }
            code.patch(jump.at(), jump.width(), distance);
        }
        if (size() > MAX_CODE_BYTES) {
            throw new ClassTooLarge();
        }
        ByteSink attribute = new ByteSink(size() + frames.size() + lines.size() + 64);
        attribute.u2(maxStack).u2(localWords).u4(size()).append(code).u2(guards.size());
        for (Guard guard : guards) {
            attribute.u2(guard.start()).u2(guard.end()).u2(guard.handler().offset);
            attribute.u2(owner.constants.type(guard.exception()));
        }
        attribute.u2((frameCount > 0 ? 1 : 0) + (lines.size() > 0 ? 1 : 0));
        table(attribute, "StackMapTable", frameCount, frames);
        table(attribute, "LineNumberTable", lines.size() / 4, lines);
        return attribute;
    }

    private void table(ByteSink attribute, String name, int count, ByteSink rows) {
        if (count > 0) {
            owner.attribute(
                    attribute, name, new ByteSink(rows.size() + 2).u2(count).append(rows));
        }
    }
}
