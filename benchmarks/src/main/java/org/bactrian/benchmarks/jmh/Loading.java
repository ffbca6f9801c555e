package org.bactrian.benchmarks.jmh;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.verify.ProgramCode;
import org.bactrian.testprograms.Reference;
import org.bactrian.vm.tiering.Tier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Setup;

/** What comes before a program's own work, on a warm JVM. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class Loading extends Defaults {
    private Path compilerFile;
    private Image compiler;
    private Image hello;

    @Setup
    public void prepare() throws IOException {
        compilerFile = Reference.named("system").tool("ocamlc.byte");
        compiler = readCompiler();
        hello = ResidentProgram.compile(ResidentProgram.source("startup/hello"));
    }

    @Benchmark
    public Image readCompiler() {
        return Image.load(compilerFile, "ocamlc.byte", null);
    }

    @Benchmark
    public ProgramCode verifyCompiler() {
        return ProgramCode.verify(compiler);
    }

    /** A new machine, hello world with the standard library's initialization, and the machine's end. */
    @Benchmark
    public void startMachine() {
        new ResidentProgram(hello, Tier.MIXED, "hello").close();
    }
}
