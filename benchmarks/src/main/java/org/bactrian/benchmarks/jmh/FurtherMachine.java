package org.bactrian.benchmarks.jmh;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.bactrian.Machine;
import org.bactrian.Program;
import org.bactrian.testprograms.Checkout;
import org.bactrian.testprograms.Command;
import org.bactrian.testprograms.FileTrees;
import org.bactrian.testprograms.Reference;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The formatter example: a call in a machine that has just started, beside the same call in one that has made many. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 10, time = 2)
@Measurement(iterations = 5, time = 2)
public class FurtherMachine extends Defaults {
    private static final int WARMING_CALLS = 50_000;
    private static final String REQUEST = "let   add7 x=x+7 (* a comment *)";

    private Program program;
    private Machine warm;

    /** A new machine of the same program for each call. Its start is not measured. */
    @State(org.openjdk.jmh.annotations.Scope.Thread)
    public static class Fresh {
        private Machine machine;

        @Setup(Level.Invocation)
        public void start(FurtherMachine benchmark) {
            machine = benchmark.program.builder().start();
        }

        @TearDown(Level.Invocation)
        public void close() {
            machine.close();
        }
    }

    @Setup
    public void load() throws IOException {
        Path directory = Files.createTempDirectory("bactrian-jmh");
        try {
            Files.copy(Checkout.root().resolve("examples/formatter/formatter.ml"), directory.resolve("formatter.ml"));
            Command.in(
                            directory,
                            Reference.named("system").tool("ocamlc"),
                            "-I",
                            "+compiler-libs",
                            "ocamlcommon.cma",
                            "formatter.ml",
                            "-o",
                            "formatter.byte")
                    .output();
            program = Program.load("formatter.byte", Files.readAllBytes(directory.resolve("formatter.byte")));
        } finally {
            FileTrees.delete(directory);
        }
        warm = program.builder().start();
        for (int i = 0; i < WARMING_CALLS; i++) {
            format(warm);
        }
    }

    private static String format(Machine machine) {
        return machine.scope(() -> machine.lookup("format").call(REQUEST).asString());
    }

    @Benchmark
    public String warmCall() {
        return format(warm);
    }

    @Benchmark
    public String firstCall(Fresh fresh) {
        return format(fresh.machine);
    }

    /** The warm machine's call just after another has started, which leaves the processor's caches as a first call finds them. */
    @Benchmark
    public String warmCallAfterAStart(Fresh unused) {
        return format(warm);
    }

    @Benchmark
    public void startAndClose() {
        program.builder().start().close();
    }

    @TearDown
    public void close() {
        warm.close();
    }
}
