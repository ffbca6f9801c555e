package org.bactrian.vm;

import java.util.function.Consumer;
import org.bactrian.gc.Heap;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.LoadException;
import org.bactrian.os.OperatingSystem;
import org.bactrian.primitives.gc.GcReport;
import org.bactrian.primitives.marshal.Unmarshaller;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.spi.RuntimeParameters;
import org.bactrian.vm.code.Closures;
import org.bactrian.vm.code.CodeAddress;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.debug.Fragments;
import org.bactrian.vm.exec.Engine;
import org.bactrian.vm.exec.MachineCode;
import org.bactrian.vm.link.PrimitiveSlots;
import org.bactrian.vm.profile.Observers;
import org.bactrian.vm.threads.Ending;
import org.bactrian.vm.threads.ExceptionReport;
import org.bactrian.vm.threads.MachineState;
import org.bactrian.vm.threads.Task;
import org.bactrian.vm.threads.VmThread;
import org.jspecify.annotations.Nullable;

/**
 * One machine running one program.
 *
 * <p>To run the program to its end, call {@link #run}. To use it as a library, {@link MachineState#enter enter} the
 * machine, first to {@link #runToplevel} and then for each call.
 */
public final class Vm implements AutoCloseable {
    private final SharedProgram program;
    private final MachineState machine;
    private final Observers observers;
    private final @Nullable Consumer<VmThread> prologue;

    /** Prepares a machine that shares its code with no other. */
    public Vm(Image image, OperatingSystem os, VmOptions options) {
        this(new SharedProgram(image, options), os, options);
    }

    /**
     * Prepares a machine, which takes over the operating system and closes it in the end.
     *
     * @throws LoadException if the program needs primitives that nobody supplies, or a heap that cannot be had
     */
    public Vm(SharedProgram shared, OperatingSystem os, VmOptions options) {
        program = shared.supplying(options.bindings.keySet());
        Image image = program.image();
        RuntimeParameters parameters = Startup.parameters(image.release(), os, options);
        PrimitiveSlots primitives =
                new PrimitiveSlots(program.primitives(), options.bindings, options.allowMissingPrimitives);
        MachineCode code = program.instantiate(primitives, options);
        Fragments fragments = new Fragments(program.translations().fragment(), image);
        observers = new Observers(image, os, primitives, fragments, options.stats, options.trace, options.profile);
        prologue = options.prologue;
        long maxStackWords = Startup.maxStackWords(options);
        Engine engine = new Engine(code, Math.min(parameters.get('l'), maxStackWords), observers.tracer());
        Heap heap = Startup.heap(parameters, os, options);
        heap.addRoots(code);
        machine = new MachineState(image, os, parameters, primitives, fragments, engine, heap, maxStackWords);
    }

    public MachineState machine() {
        return machine;
    }

    /** Runs the program as {@code ocamlrun} does, reports whatever ends it, and returns the exit code. */
    public int run() {
        machine.threads().startMain(new MainTask());
        Ending end = machine.awaitEnding();
        if (end.cause() == Ending.Cause.FATAL_ERROR) {
            machine.os().report(end.report());
        }
        GcReport.atExit(machine.heap(), machine.image().release());
        observers.report(machine.heap());
        program.saveCode(machine.os().signals());
        return end.exitCode();
    }

    private final class MainTask implements Task {
        @Override
        public void run(VmThread thread) {
            try {
                runToplevel(thread);
                machine.end(Ending.exit(0));
            } catch (Raise raise) {
                ExceptionReport.uncaught(thread, thread.valueOf(raise));
                machine.end(Ending.exit(2));
            }
        }
    }

    /**
     * Reads the program's data and initializes its modules. The machine stays alive afterwards.
     *
     * @throws Raise if the program lets an exception escape
     */
    public void runToplevel(VmThread thread) {
        if (prologue != null) {
            prologue.accept(thread);
        }
        Memory memory = thread.memory();
        MachineCode code = machine.code();
        Fragments fragments = machine.fragments();
        code.setGlobals(memory, Unmarshaller.readGlobals(thread, machine.image()));
        Fragment own = fragments.program();
        if (machine.parameters().get('b') >= 2) {
            // Reads the locations now, in case the program uses up its file descriptors.
            fragments.debugInfo(own);
        }
        observers.start(thread);
        thread.call(Closures.of(memory, thread.release(), CodeAddress.of(own.toplevel())), Values.UNIT);
    }

    @Override
    public void close() {
        machine.close();
    }
}
