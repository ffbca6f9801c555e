package org.bactrian.vm.embed;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bactrian.Library;
import org.bactrian.Machine;
import org.bactrian.MachineBuilder;
import org.bactrian.ProgramException;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.LoadException;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.embedded.EmbeddedSystem;
import org.bactrian.os.embedded.Embedding;
import org.bactrian.vm.SharedProgram;
import org.bactrian.vm.Vm;
import org.bactrian.vm.VmOptions;
import org.bactrian.vm.threads.Ending;
import org.bactrian.vm.threads.Stopped;
import org.jspecify.annotations.Nullable;

/** A {@link MachineBuilder}. */
final class Builder implements MachineBuilder {
    private final SharedProgram program;
    private final List<Library> libraries = new ArrayList<>();
    private List<String> arguments = List.of();
    private Map<String, String> environment = Map.of();
    private Path directory = Path.of("");
    private InputStream input = InputStream.nullInputStream();
    private OutputStream output = OutputStream.nullOutputStream();
    private OutputStream error = OutputStream.nullOutputStream();
    private String runtimeParameters = "";
    private long maxHeap;
    private long maxStack;
    private @Nullable Duration timeLimit;
    private boolean confined;
    private boolean gcStress;

    /** Made at the first start, when all the custom types are known. */
    private @Nullable Externals externals;

    Builder(SharedProgram program) {
        this.program = program;
    }

    @Override
    public MachineBuilder arguments(String... arguments) {
        this.arguments = List.of(arguments);
        return this;
    }

    @Override
    public MachineBuilder environment(Map<String, String> variables) {
        environment = Map.copyOf(variables);
        return this;
    }

    @Override
    public MachineBuilder directory(Path directory) {
        if (!Files.isDirectory(directory)) {
            throw new IllegalArgumentException(directory + " is not a directory");
        }
        this.directory = directory;
        return this;
    }

    @Override
    public MachineBuilder input(InputStream input) {
        this.input = requireNonNull(input);
        return this;
    }

    @Override
    public MachineBuilder output(OutputStream output) {
        this.output = requireNonNull(output);
        return this;
    }

    @Override
    public MachineBuilder error(OutputStream error) {
        this.error = requireNonNull(error);
        return this;
    }

    @Override
    public MachineBuilder inheritStreams() {
        return input(System.in).output(System.out).error(System.err);
    }

    @Override
    public MachineBuilder runtimeParameters(String parameters) {
        runtimeParameters = requireNonNull(parameters);
        return this;
    }

    @Override
    public synchronized MachineBuilder library(Library library) {
        libraries.add(requireNonNull(library));
        externals = null;
        return this;
    }

    @Override
    public MachineBuilder libraries(ClassLoader loader) {
        Externals.discover(loader).forEach(this::library);
        return this;
    }

    @Override
    public MachineBuilder maxHeap(long bytes) {
        maxHeap = positive(bytes);
        return this;
    }

    @Override
    public MachineBuilder maxStack(long bytes) {
        maxStack = positive(bytes);
        return this;
    }

    private static long positive(long bytes) {
        if (bytes <= 0) {
            throw new IllegalArgumentException("a limit must be positive, not " + bytes);
        }
        return bytes;
    }

    @Override
    public MachineBuilder timeLimit(Duration limit) {
        timeLimit = requireNonNull(limit);
        return this;
    }

    @Override
    public MachineBuilder confined(boolean confined) {
        this.confined = confined;
        return this;
    }

    @Override
    public MachineBuilder gcStress(boolean stress) {
        gcStress = stress;
        return this;
    }

    @Override
    public Machine start() {
        Externals supplied = externals();
        Vm vm = create(supplied, "b," + runtimeParameters);
        Host host;
        try {
            host = vm.machine().enter(supplied::hostOf);
        } catch (Stopped e) {
            vm.close();
            throw Exceptions.stopped(e.ending());
        }
        try {
            host.run(vm::runToplevel);
            return host;
        } catch (RuntimeException | Error e) {
            host.close();
            throw e;
        }
    }

    @Override
    public int run() {
        try (Vm vm = create(externals(), runtimeParameters)) {
            vm.run();
            Ending ending = vm.machine().awaitEnding();
            if (ending.cause() != Ending.Cause.EXIT) {
                throw Exceptions.stopped(ending);
            }
            return ending.exitCode();
        }
    }

    private synchronized Externals externals() {
        if (externals == null) {
            externals = new Externals(libraries);
        }
        return externals;
    }

    private Vm create(Externals supplied, String parameters) {
        Image image = program.image();
        List<String> argv = new ArrayList<>(List.of(image.name()));
        argv.addAll(arguments);
        VmOptions options = supplied.addTo(new VmOptions())
                .runtimeParameters(parameters)
                .maxHeap(maxHeap)
                .maxStack(maxStack)
                .gcStress(gcStress)
                .verifyHeap(gcStress);
        OperatingSystem os = new EmbeddedSystem(
                new Embedding(image.name(), argv, environment, directory, input, output, error, confined));
        try {
            Vm vm = new Vm(program, os, options);
            if (timeLimit != null) {
                vm.machine().threads().stopAfter(timeLimit);
            }
            return vm;
        } catch (LoadException e) {
            os.close();
            throw new ProgramException(e.getMessage(), e);
        }
    }
}
