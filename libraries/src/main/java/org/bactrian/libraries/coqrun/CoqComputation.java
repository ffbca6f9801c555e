package org.bactrian.libraries.coqrun;

import org.bactrian.gc.Memory;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;

/**
 * One run of Coq's machine, up to a {@code STOP}: its registers, and the driver of the {@link CoqLoop}. Every safepoint
 * is in this class, between {@link #pause} and {@link #resume}.
 */
final class CoqComputation implements Roots {
    final Caller caller;
    final Memory memory;
    final CoqMachine machine;
    final CoqStack stack;

    int pc;
    long accu = Values.UNIT;

    /** The closure whose code is running. */
    long env = Values.UNIT;

    /** How many arguments wait on the stack beyond those that the running function has taken. */
    int extraArguments;

    /** Coq's array of constants. */
    long globals = Values.UNIT;

    /** Coq's array of the atoms for variables. */
    long atoms = Values.UNIT;

    private final CoqDialect dialect;

    // During a pause the code may move, so the pc is kept as a code pointer and a distance from it.
    private long pausedEntry = Values.NULL;
    private int pausedDistance;
    private int pausedStackSize;

    CoqComputation(Caller caller, CoqMachine machine, CoqDialect dialect) {
        this.caller = caller;
        this.machine = machine;
        this.dialect = dialect;
        memory = caller.memory();
        stack = machine.stack;
    }

    long run() {
        while (true) {
            caller.checkStopped();
            if (memory.isSafepointDue()) {
                pause();
                caller.poll();
                resume();
            }
            if (CoqLoop.run(this)) {
                long instruction = memory.words[pc];
                if (CoqOp.op(instruction) == CoqOp.STOP) {
                    return accu;
                }
                step(CoqOp.op(instruction), CoqOp.m(instruction), CoqOp.n(instruction));
            }
        }
    }

    /** Does the instruction that the loop has declined, or lets the loop do it next time. */
    private void step(int op, int m, int n) {
        switch (op) {
            case CoqOp.PUSH_LOCALS, CoqOp.PUSH_FREES, CoqOp.PUSH_FIELDS, CoqOp.RESUME -> stack.grow();
            case CoqOp.TAKE -> CoqClosures.applyPartially(this);
            case CoqOp.UNFOLD -> {
                if (extraArguments < n) {
                    CoqClosures.applyPartially(this);
                } else {
                    CoqAccumulators.stuckFixpoint(this, n);
                }
            }
            case CoqOp.FIXPOINTS -> CoqClosures.makeFixpoints(this, m, n);
            case CoqOp.COFIXPOINTS -> CoqClosures.makeCofixpoints(this, m, n);
            case CoqOp.UPDATE -> CoqAccumulators.update(this, n);
            case CoqOp.ACCUMULATE -> CoqAccumulators.accumulate(this);
            case CoqOp.VARIABLE -> CoqAccumulators.applyVariable(this, n);
            case CoqOp.PROJECT -> CoqAccumulators.project(this, n);
            case CoqOp.STUCK_MATCH -> CoqAccumulators.match(this, m, n);
            case CoqOp.SUBSTITUTE -> callOcaml(pc + 2, caller.namedValue(dialect.substitution()), accu, global(n));
            case CoqOp.CALLBACK -> callback(m, m, n);
            case CoqOp.CALLBACK_STORING -> callback(m, m - 1, n);
            default -> throw CoqValues.wrong("the end of the code is reached");
        }
    }

    long global(int number) {
        return CoqValues.field(memory.words, globals, number);
    }

    /** Checks that the stack holds all the arguments of the function that is being entered, and counts them. */
    int argumentCount() {
        return stack.require(extraArguments < 0 ? -1 : extraArguments + 1L);
    }

    /** Returns from the running function, whose arguments are gone. */
    void returnValue(long value) {
        accu = value;
        pc = CoqCode.pc(memory.words, stack.pop());
        env = stack.pop();
        extraArguments = (int) Values.toInt(stack.pop());
    }

    /** A primitive on arrays or strings, which needs the values of its first {@code strict} arguments. */
    private void callback(int arity, int strict, int function) {
        long[] arguments = new long[arity];
        for (int i = 0; i < arity; i++) {
            arguments[i] = i == 0 ? accu : stack.peek(i - 1);
            if (i < strict && CoqValues.isAccumulator(memory.words, arguments[i])) {
                pc++;
                return;
            }
        }
        stack.size -= arity - 1;
        callOcaml(pc + 3, global(function), arguments);
    }

    private void callOcaml(int next, long function, long... arguments) {
        boolean closure = memory.hasTag(function, Tag.CLOSURE) || memory.hasTag(function, Tag.INFIX);
        if (!closure || !Values.isCodeAddress(memory.field(function, 0))) {
            throw CoqValues.wrong("a primitive that is not an OCaml function");
        }
        pc = next;
        pause();
        accu = caller.call(function, arguments);
        resume();
    }

    private void pause() {
        int entry = CoqCode.entryBefore(memory.words, pc);
        pausedEntry = Values.atIndex(entry);
        pausedDistance = pc - entry;
        pausedStackSize = stack.size;
    }

    private void resume() {
        pc = Values.index(pausedEntry) + pausedDistance;
    }

    int pausedStackSize() {
        return pausedStackSize;
    }

    @Override
    public void scan(Visitor visitor) {
        pausedEntry = visitor.visit(pausedEntry);
        accu = visitor.visit(accu);
        env = visitor.visit(env);
        globals = visitor.visit(globals);
        atoms = visitor.visit(atoms);
    }
}
