package org.bactrian.vm.builtins.dynlink;

import static org.bactrian.loader.format.Release.V4_12;

import java.io.ByteArrayOutputStream;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Quota;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.file.DebugInfo;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.Opcode;
import org.bactrian.primitives.bigarray.BigarrayValue;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.code.Closures;
import org.bactrian.vm.code.CodeAddress;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.debug.Fragments;
import org.bactrian.vm.exec.MachineCode;
import org.bactrian.vm.threads.VmThread;

/** The compiler's {@code Meta}: the table of globals, new code, and the two primitives behind {@code #trace}. */
final class CodePrimitives {
    /** The table of globals grows to a multiple of this. */
    private static final int GLOBALS_STEP = 256;

    // About what loaded code takes in Java's heap once all of it has been translated.
    private static final long FRAGMENT_BYTES = 1024;
    private static final long WORD_BYTES = 48;
    private static final long EVENT_BYTES = 80;

    private CodePrimitives() {}

    @Primitive("caml_get_global_data")
    static long globals(VmThread thread, long unit) {
        return thread.machine().code().globals();
    }

    @Primitive("caml_realloc_global")
    static void growGlobals(VmThread thread, @Int long size) {
        Memory memory = thread.memory();
        MachineCode code = thread.machine().code();
        int oldSize = memory.wosize(code.globals());
        if (size < oldSize) {
            return;
        }
        long globals = memory.allocateOld((size / GLOBALS_STEP + 1) * GLOBALS_STEP, 0);
        for (int i = 0; i < memory.wosize(globals); i++) {
            memory.initialize(globals, i, i < oldSize ? memory.field(code.globals(), i) : Values.UNIT);
        }
        code.setGlobals(memory, globals);
    }

    /** Returns a handle for releasing the code, and a closure that runs it. */
    @Primitive("caml_reify_bytecode")
    static long reify(VmThread thread, long bytecode, long events, long optionalDigest) {
        Memory memory = thread.memory();
        byte[] digest = optionalDigest == Values.NONE ? null : Strings.toBytes(memory, memory.field(optionalDigest, 0));
        DebugInfo debugInfo = DebugInfo.ofEvents(memory.words, events);
        int[] instructions = instructions(memory, bytecode);
        Quota quota = memory.heap().outsideQuota();
        long bytes = weight(instructions, debugInfo);
        quota.take(bytes);
        Fragment fragment;
        try {
            fragment = thread.machine().code().load(memory, instructions);
        } catch (RuntimeException refusal) {
            quota.add(-bytes);
            throw refusal;
        }
        thread.machine().fragments().add(fragment, debugInfo, digest);
        long closure = Closures.of(memory, thread.release(), CodeAddress.of(fragment.toplevel()));
        return memory.block(0, AbstractNumbers.of(memory, fragment.base()), closure);
    }

    private static long weight(int[] instructions, DebugInfo debugInfo) {
        return FRAGMENT_BYTES
                + WORD_BYTES * instructions.length
                + EVENT_BYTES * debugInfo.events().size();
    }

    /** Up to OCaml 5.1, code comes as an array of strings. Later it is a bigarray, without its final return. */
    private static int[] instructions(Memory memory, long bytecode) {
        if (memory.tag(bytecode) == Tag.CUSTOM) {
            memory.borrow(3 * BigarrayValue.of(memory, bytecode).bytes().byteSize());
            int[] words =
                    Image.toWords(BigarrayValue.of(memory, bytecode).bytes().toArray(ValueLayout.JAVA_BYTE));
            int[] complete = Arrays.copyOf(words, words.length + 2);
            complete[words.length] = Opcode.RETURN.number();
            complete[words.length + 1] = 1;
            return complete;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int i = 0; i < memory.wosize(bytecode); i++) {
            bytes.writeBytes(Strings.toBytes(memory, memory.field(bytecode, i)));
        }
        return Image.toWords(bytes.toByteArray());
    }

    @Primitive("caml_static_release_bytecode")
    static void release(VmThread thread, long handle) {
        Fragments fragments = thread.machine().fragments();
        int base = AbstractNumbers.number(thread.memory(), handle);
        Fragment loaded = base == fragments.program().base() ? null : fragments.fragmentAt(base);
        DebugInfo debugInfo = loaded == null ? DebugInfo.NONE : fragments.debugInfo(loaded);
        Fragment fragment = fragments.remove(base);
        if (fragment != null) {
            thread.machine().code().release(thread.memory(), fragment);
            thread.memory().heap().outsideQuota().add(-weight(fragment.code(), debugInfo));
        }
    }

    /** Exported by accident: the arguments are C pointers, which no OCaml code has. */
    @Primitive(value = "caml_add_debug_info", until = V4_12)
    static void addDebugInfo(long code, long size, long events) {
        throw Raise.invalidArgument("caml_add_debug_info: pass the events to Meta.reify_bytecode instead");
    }

    @Primitive(value = "caml_remove_debug_info", until = V4_12)
    static void removeDebugInfo(long code) {
        throw Raise.invalidArgument("caml_remove_debug_info: use Meta.release_bytecode instead");
    }

    /** In a closure that {@code #trace} has given the tracer's code, that closure. */
    @Primitive("caml_get_current_environment")
    static long currentEnvironment(VmThread thread, long unit) {
        // Compiled code calls a known function directly, and would miss the change of a closure's code.
        thread.state(Tracing.class, Tracing::begin);
        return thread.executor().environment();
    }

    /** Runs a traced closure's own code. From OCaml 4.12 on, its address comes boxed. */
    @Primitive("caml_invoke_traced_function")
    static long invokeTraced(VmThread thread, long code, long closure, long argument) {
        long address = Values.isBlock(code) ? BoxedInteger.unbox(thread.memory(), code) : code;
        return thread.executor().callAt(address, closure, argument);
    }

    /** Exists in a machine whose closures have had their code replaced. */
    private static final class Tracing {
        static Tracing begin(Caller caller) {
            ((VmThread) caller).machine().engine().suspendCompiledCode(true);
            return new Tracing();
        }
    }
}
