package org.bactrian.libraries.coqrun;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Tag;
import org.bactrian.primitives.spi.Raise;
import org.jspecify.annotations.Nullable;

/**
 * Translates Coq's bytecode, a string of little-endian words of 32 bits, into {@link CoqOp}s. It checks all that does not
 * depend on values: opcodes, the ranges of operands, labels, and which instructions must stand together.
 */
final class CoqDecoder {
    private static final CoqOpcode[] FAMILIES = CoqOpcode.values();

    private final Memory memory;
    private final long bytecode;
    private final CoqDialect dialect;
    private final int length;
    private final CoqAssembler out;

    private int position;

    /** The position of the instruction that is being read. */
    private int start;

    private @Nullable CoqOpcode previous;

    private CoqDecoder(Memory memory, long bytecode, CoqDialect dialect) {
        this.memory = memory;
        this.bytecode = bytecode;
        this.dialect = dialect;
        length = (int) Math.min(Strings.length(memory, bytecode) / Integer.BYTES, 1 << 28);
        out = new CoqAssembler(length);
    }

    /** Returns the pc of the code's start. */
    static int load(Memory memory, long bytecode, CoqDialect dialect) {
        if (!memory.hasTag(bytecode, Tag.STRING)) {
            throw CoqValues.wrong("bytecode that is not a string");
        }
        return new CoqDecoder(memory, bytecode, dialect).load();
    }

    private int load() {
        boolean stops = false;
        while (position < length) {
            stops |= instruction() == CoqOpcode.STOP;
        }
        // STOP has the highest number, so this refuses the code of any version that has fewer instructions.
        require(stops, "no STOP");
        require(previous != CoqOpcode.GRABREC, "no RESTART after a GRABREC");
        return out.install(memory);
    }

    private CoqOpcode instruction() {
        start = position;
        out.startAt(start);
        int form = operand(0, Integer.MAX_VALUE);
        for (CoqOpcode family : FAMILIES) {
            if (form < family.forms(dialect)) {
                require(previous != CoqOpcode.GRABREC || family == CoqOpcode.RESTART, "no RESTART after a GRABREC");
                translate(family, form);
                previous = family;
                return family;
            }
            form -= family.forms(dialect);
        }
        throw refusal("an unknown instruction");
    }

    private void translate(CoqOpcode family, int form) {
        switch (family) {
            case ACC -> add(CoqOp.LOCAL, shortOrLong(family, form));
            case PUSHACC -> add(CoqOp.PUSH_LOCAL, shortOrLong(family, form));
            case ENVACC -> add(CoqOp.FREE, CoqValues.FIRST_VARIABLE + shortOrLong(family, form));
            case PUSHENVACC -> add(CoqOp.PUSH_FREE, CoqValues.FIRST_VARIABLE + shortOrLong(family, form));
            case OFFSETCLOSURE -> add(CoqOp.SIBLING, CoqValues.FUNCTION_WORDS * shortOrLong(family, form));
            case PUSHOFFSETCLOSURE -> add(CoqOp.PUSH_SIBLING, CoqValues.FUNCTION_WORDS * shortOrLong(family, form));
            case GETFIELD -> add(CoqOp.FIELD, shortOrLong(family, form));
            case CONST -> add(CoqOp.CONSTANT, isLast(family, form) ? next() : form);
            case PUSHCONST -> add(CoqOp.PUSH_CONSTANT, isLast(family, form) ? next() : form);
            case GETGLOBAL -> add(CoqOp.GLOBAL, global());
            case PUSHGETGLOBAL -> add(CoqOp.PUSH_GLOBAL, global());
            case PUSHACCMANY -> pushMany(CoqOp.PUSH_LOCALS, count(0));
            case PUSHENVACCMANY -> pushMany(CoqOp.PUSH_FREES, CoqValues.FIRST_VARIABLE + count(0));
            case PUSHFIELDS -> add(CoqOp.PUSH_FIELDS, count(0));
            case POP -> add(CoqOp.DROP, count(0));
            // The stack grows as it is used.
            case ENSURESTACKCAPACITY -> next();
            case PUSH_RETADDR -> out.addWithLabelOfEntry(CoqOp.FRAME, 0, label(position));
            case APPLY -> call(form);
            case APPTERM -> tailCall(form == 0 ? count(1) : form);
            case RETURN -> add(CoqOp.RETURN, count(0));
            case RESTART -> resume();
            // A fixpoint whose body is not written as a function gives its one argument back.
            case GRAB -> grab(CoqOp.TAKE, count(-1));
            case GRABREC -> grab(CoqOp.UNFOLD, count(0));
            case CLOSURE -> out.addWithLabelOfEntry(CoqOp.CLOSURE, count(0), label(position));
            case CLOSUREREC -> mutual(CoqOp.FIXPOINTS);
            case CLOSURECOFIX -> mutual(CoqOp.COFIXPOINTS);
            case MAKEBLOCK -> block(form == 0 ? count(0) : form);
            case SWITCH -> cases(next());
            case SETFIELD -> add(CoqOp.UPDATE, count(CoqValues.ATOM));
            case PROJ -> project();
            case ACCUMULATE -> add(CoqOp.ACCUMULATE, 0);
            case MAKESWITCHBLOCK -> stuckMatch();
            case MAKEACCU -> add(CoqOp.VARIABLE, global());
            case SUBSTINSTANCE -> addCalling(CoqOp.SUBSTITUTE, global());
            case BRANCH -> out.addWithLabel(CoqOp.JUMP, 0, label(position));
            case CHECKINT63 -> arithmetic(CoqOp.INTEGER, CoqIntegers.operation(form, dialect), CoqIntegers.arity(form));
            case CHECKFLOAT -> arithmetic(CoqOp.FLOAT, form, CoqFloats.arity(form));
            case CHECKCAMLCALL1 -> callback(CoqOp.CALLBACK, 1);
            case CHECKCAMLCALL2 -> callback(CoqOp.CALLBACK, 2);
            case CHECKCAMLCALL3 -> callback(CoqOp.CALLBACK, 3);
            case CHECKCAMLCALL2_1 -> callback(CoqOp.CALLBACK_STORING, 2);
            case CHECKCAMLCALL3_1 -> callback(CoqOp.CALLBACK_STORING, 3);
            case STOP -> add(CoqOp.STOP, 0);
        }
    }

    private void add(int op, int n) {
        out.add(op, 0, n);
    }

    /** Adds an instruction after which the code goes on at an entry. */
    private void addCalling(int op, int n) {
        add(op, n);
        out.entry();
    }

    private void pushMany(int op, int first) {
        out.add(op, count(1), first);
    }

    private void call(int form) {
        if (form == 0) {
            add(CoqOp.CALL, count(1));
        } else {
            addCalling(CoqOp.CALL_SHORT, form);
        }
    }

    private void tailCall(int arguments) {
        out.add(CoqOp.TAIL_CALL, arguments, count(arguments));
    }

    private void resume() {
        out.entry();
        addCalling(CoqOp.RESUME, 0);
    }

    private void grab(int op, int extraArguments) {
        require(extraArguments <= 0 || previous == CoqOpcode.RESTART, "no RESTART before a GRAB");
        add(op, extraArguments);
    }

    private void mutual(int op) {
        int functions = count(1);
        out.add(op, functions, count(0));
        add(CoqOp.CONSTANT, operand(0, functions - 1));
        for (int table = 0; table < 2; table++) {
            int origin = position;
            for (int i = 0; i < functions; i++) {
                out.addWithLabelOfEntry(CoqOp.JUMP, 0, label(origin));
            }
        }
    }

    private void block(int size) {
        out.add(CoqOp.BLOCK, operand(0, Tag.LAZY - 1), size);
    }

    private void cases(int sizes) {
        int constants = dialect.isOld() ? sizes & CoqOp.MAX_M : sizes >>> 8;
        int tags = dialect.isOld() ? sizes >>> 24 : sizes & 0xFF;
        out.add(CoqOp.SWITCH, constants, tags);
        int origin = position;
        for (int i = 0; i < constants + tags; i++) {
            out.addWithLabel(CoqOp.JUMP, 0, label(origin));
        }
    }

    private void project() {
        addCalling(CoqOp.PROJECT, count(0));
        out.addWithLabel(CoqOp.JUMP, 0, start);
    }

    /** The way back to the match has an entry of its own, so that none lies on the common path into the match. */
    private void stuckMatch() {
        int type = label(position);
        int match = label(position);
        int annotation = global();
        out.add(CoqOp.STUCK_MATCH, count(0), annotation);
        out.addWithLabelOfEntry(CoqOp.JUMP, 0, type);
        out.entry();
        out.addWithLabel(CoqOp.JUMP, 0, match);
    }

    private void arithmetic(int op, int operation, int arity) {
        out.add(op, operation, arity);
        add(CoqOp.PUSH_GLOBAL, global());
        addCalling(CoqOp.CALL_SHORT, arity);
    }

    private void callback(int op, int arity) {
        int otherwise = label(position);
        out.add(op, arity, global());
        out.addWithLabel(CoqOp.JUMP, 0, otherwise);
        out.entry();
    }

    private boolean isLast(CoqOpcode family, int form) {
        return form == family.forms(dialect) - 1;
    }

    /** The operand in a family whose last form alone has a word for it. */
    private int shortOrLong(CoqOpcode family, int form) {
        return isLast(family, form) ? count(0) : form;
    }

    private int label(int origin) {
        return origin + next();
    }

    private int global() {
        return operand(0, Integer.MAX_VALUE);
    }

    private int count(int least) {
        return operand(least, CoqOp.MAX_M);
    }

    private int operand(int least, int most) {
        int operand = next();
        require(operand >= least && operand <= most, "a number out of range");
        return operand;
    }

    private int next() {
        require(position < length, "an unfinished instruction");
        return (int) Strings.getBytes(memory, bytecode, (long) Integer.BYTES * position++, Integer.BYTES);
    }

    private void require(boolean condition, String problem) {
        if (!condition) {
            throw refusal(problem);
        }
    }

    private Raise refusal(String problem) {
        return Raise.failure(
                "Coq VM: this is not bytecode of " + dialect.title() + ": " + problem + " at word " + start);
    }
}
