package org.bactrian.benchmarks.jmh;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.bactrian.External;
import org.bactrian.Library;
import org.bactrian.Machine;
import org.bactrian.MachineBuilder;
import org.bactrian.Program;
import org.bactrian.Value;
import org.bactrian.testprograms.Command;
import org.bactrian.testprograms.FileTrees;
import org.bactrian.testprograms.Reference;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Calls across the Java API beside the same call within OCaml, and a further machine beside a process. */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class JavaApi extends Defaults {
    private static final int TIMES = 10_000;

    private static final String CALLS = """
        external java_successor : int -> int = "java_successor"
        external built_in_tag : int -> int = "caml_obj_tag"
        let repeat f times = let n = ref 0 in for _ = 1 to times do n := f !n done; !n
        let () =
          Callback.register "successor" (fun n -> n + 1);
          Callback.register "repeat" repeat;
          Callback.register "java_successor" java_successor;
          Callback.register "built_in" (fun n -> built_in_tag n + n - 999)
        """;

    private Path directory;
    private ProcessBuilder helloProcess;
    private MachineBuilder helloMachine;
    private Machine machine;
    private Value successor;
    private Value javaSuccessor;
    private Value builtIn;
    private Value repeat;

    private static final class Successor implements Library {
        @External("java_successor")
        @SuppressWarnings("UnusedMethod") // The machine finds it by reflection.
        static long successor(long number) {
            return number + 1;
        }
    }

    @Setup
    public void load() throws IOException {
        directory = Files.createTempDirectory("bactrian-jmh");
        Object ocamlrun = Reference.named("system").tool("ocamlrun");
        Files.writeString(
                directory.resolve("primitives"),
                Command.in(directory, ocamlrun, "-p").output().strip() + "\njava_successor\n");
        Path hello = compile("hello", ResidentProgram.source("startup/hello"));
        helloProcess = new ProcessBuilder(ocamlrun.toString(), hello.toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        helloMachine = Program.load(hello).builder();
        machine = Program.load(compile("calls", CALLS, "-use-prims", "primitives"))
                .builder()
                .library(new Successor())
                .start();
        successor = machine.lookup("successor");
        javaSuccessor = machine.lookup("java_successor");
        builtIn = machine.lookup("built_in");
        repeat = machine.lookup("repeat");
    }

    private Path compile(String name, String source, String... flags) throws IOException {
        Files.writeString(directory.resolve(name + ".ml"), source);
        Command.in(directory, Reference.named("system").tool("ocamlc"), List.of(flags), name + ".ml", "-o", name)
                .output();
        return directory.resolve(name);
    }

    @Benchmark
    @OperationsPerInvocation(TIMES)
    public long callFromOcaml() {
        return repeat.call(successor, TIMES).asLong();
    }

    /** Each call takes the runtime lock. */
    @Benchmark
    @OperationsPerInvocation(TIMES)
    public long callFromJava() {
        long number = 0;
        for (int i = 0; i < TIMES; i++) {
            number = successor.call(number).asLong();
        }
        return number;
    }

    /** The caller has the lock already, as a C caller must. */
    @Benchmark
    @OperationsPerInvocation(TIMES)
    public long callFromJavaInScope() {
        return machine.scope(this::callFromJava);
    }

    @Benchmark
    @OperationsPerInvocation(TIMES)
    public long callToJava() {
        return repeat.call(javaSuccessor, TIMES).asLong();
    }

    /** The same loop around a primitive of the runtime that does as little: the tag of an integer is 1000. */
    @Benchmark
    @OperationsPerInvocation(TIMES)
    public long callToBuiltIn() {
        return repeat.call(builtIn, TIMES).asLong();
    }

    /** Started, run and closed. */
    @Benchmark
    @OutputTimeUnit(TimeUnit.MICROSECONDS)
    public void helloMachine() {
        helloMachine.start().close();
    }

    @Benchmark
    @OutputTimeUnit(TimeUnit.MICROSECONDS)
    public int helloProcess() throws IOException, InterruptedException {
        return helloProcess.start().waitFor();
    }

    @TearDown
    public void close() throws IOException {
        machine.close();
        FileTrees.delete(directory);
    }
}
