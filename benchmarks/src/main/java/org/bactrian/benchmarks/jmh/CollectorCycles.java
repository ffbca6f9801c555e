package org.bactrian.benchmarks.jmh;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.bactrian.vm.tiering.Tier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** A minor collection with 8,191 nodes to build and promote, and a major cycle over a million. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class CollectorCycles extends Defaults {
    @Param({"minor", "major"})
    public String collection;

    private ResidentProgram loaded;

    @Setup
    public void load() throws IOException {
        loaded = new ResidentProgram(
                ResidentProgram.compile(ResidentProgram.source("micro/operations")), Tier.MIXED, "operations");
    }

    @Benchmark
    public long run() {
        return loaded.call(collection);
    }

    @TearDown
    public void close() {
        loaded.close();
    }
}
