package org.bactrian.benchmarks.jmh;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.bactrian.vm.tiering.Tier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The time of one small operation from {@code micro/operations.ml}, with its share of the loop around it. */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class SmallOperations extends Defaults {
    @Param({
        "dispatch",
        "knownCall",
        "unknownCall",
        "partialApplication",
        "allocation",
        "writeBarrier",
        "primitiveCall",
        "compare",
        "hash",
        "marshal",
        "unmarshal"
    })
    public String operation;

    @Param({"INTERPRET", "MIXED"})
    public Tier tier;

    private ResidentProgram loaded;

    @Setup
    public void load() throws IOException {
        loaded = new ResidentProgram(
                ResidentProgram.compile(ResidentProgram.source("micro/operations")), tier, "operations");
    }

    @Benchmark
    @OperationsPerInvocation(10_000)
    public long run() {
        return loaded.call(operation);
    }

    @TearDown
    public void close() {
        loaded.close();
    }
}
