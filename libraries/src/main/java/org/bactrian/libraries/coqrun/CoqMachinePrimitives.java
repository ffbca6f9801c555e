package org.bactrian.libraries.coqrun;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;

/** Setting Coq's machine up, loading code, and running it. */
final class CoqMachinePrimitives {
    private CoqMachinePrimitives() {}

    @Primitive({"init_coq_vm", "init_rocq_vm"})
    static void start(Memory memory, CoqrunPlugin plugin, long unit) {
        plugin.machine(memory);
    }

    /** Asks for a trace, which the C library too prints only if it was built for debugging. */
    @Primitive("coq_set_drawinstr")
    static void trace(long unit) {}

    @Primitive("accumulate_code")
    static long accumulateCodeOfCoq816(Memory memory, CoqrunPlugin plugin, long unit) {
        return accumulateCode(memory, plugin, CoqDialect.COQ_8_16);
    }

    @Primitive("coq_accumulate")
    static long accumulateCodeOfCoq820(Memory memory, CoqrunPlugin plugin, long unit) {
        return accumulateCode(memory, plugin, CoqDialect.COQ_8_20);
    }

    @Primitive("rocq_accumulate")
    static long accumulateCodeOfRocq(Memory memory, CoqrunPlugin plugin, long unit) {
        return accumulateCode(memory, plugin, CoqDialect.ROCQ_9);
    }

    private static long accumulateCode(Memory memory, CoqrunPlugin plugin, CoqDialect dialect) {
        plugin.setDialect(dialect);
        return single(memory, CoqOp.ACCUMULATE, 0);
    }

    /** The code of a function that stands for the variable with this de Bruijn level. */
    @Primitive({"coq_makeaccu", "rocq_makeaccu"})
    static long variableCode(Memory memory, @Int long level) {
        return single(memory, CoqOp.VARIABLE, level);
    }

    /** Code that pops so many values and stops. */
    @Primitive({"coq_pushpop", "rocq_pushpop"})
    static long stopCode(Memory memory, @Int long count) {
        return single(memory, CoqOp.DROP, count);
    }

    private static long single(Memory memory, int op, long operand) {
        return CoqCode.wrap(memory, CoqAssembler.single(memory, op, natural(operand)));
    }

    @Primitive({"coq_tcode_of_code", "rocq_tcode_of_code"})
    static long load(Memory memory, CoqrunPlugin plugin, long bytecode) {
        return CoqCode.wrap(memory, CoqDecoder.load(memory, bytecode, plugin.dialect()));
    }

    @Primitive(
            value = {"coq_push_ra", "rocq_push_ra"},
            leaf = true)
    static void pushFrame(Caller caller, CoqrunPlugin plugin, long code) {
        int entry = CoqCode.pcOf(caller.memory().words, code);
        plugin.machine(caller.memory()).prepare(caller, stack -> stack.pushFrame(entry, Values.UNIT, 0));
    }

    @Primitive(
            value = {"coq_push_val", "rocq_push_val"},
            leaf = true)
    static void push(Caller caller, CoqrunPlugin plugin, long value) {
        plugin.machine(caller.memory()).prepare(caller, stack -> stack.push(value));
    }

    @Primitive(
            value = {"coq_push_arguments", "rocq_push_arguments"},
            leaf = true)
    static void pushArguments(Caller caller, CoqrunPlugin plugin, long application) {
        pushFields(caller, plugin, application, CoqValues.FIRST_ARGUMENT);
    }

    /** The room that Coq asks for besides does not matter, since the stack grows as it is used. */
    @Primitive(
            value = {"coq_push_vstack", "rocq_push_vstack"},
            leaf = true)
    static void pushArray(Caller caller, CoqrunPlugin plugin, long array, long room) {
        pushFields(caller, plugin, array, 0);
    }

    private static void pushFields(Caller caller, CoqrunPlugin plugin, long block, int first) {
        Memory memory = caller.memory();
        plugin.machine(memory).prepare(caller, stack -> stack.pushFields(memory.words, block, first));
    }

    @Primitive({"coq_interprete_byte", "rocq_interprete_byte"})
    static long run(
            Caller caller,
            CoqrunPlugin plugin,
            long code,
            long accu,
            long atoms,
            long globals,
            long env,
            @Int long extraArguments) {
        CoqMachine machine = plugin.machine(caller.memory());
        CoqComputation computation = new CoqComputation(caller, machine, plugin.dialect());
        computation.pc = CoqCode.pcOf(caller.memory().words, code);
        computation.accu = accu;
        computation.atoms = atoms;
        computation.globals = globals;
        computation.env = env;
        computation.extraArguments = natural(extraArguments);
        return machine.run(computation);
    }

    private static int natural(long number) {
        if (number < 0 || number > Integer.MAX_VALUE) {
            throw CoqValues.wrong("a number out of range");
        }
        return (int) number;
    }
}
