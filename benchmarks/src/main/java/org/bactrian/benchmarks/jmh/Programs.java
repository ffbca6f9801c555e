package org.bactrian.benchmarks.jmh;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.bactrian.vm.tiering.Tier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The programs of {@code scripts/bench} in steady state: 2% of their work, again and again on one machine. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class Programs extends Defaults {
    @Param({
        "bigarrays",
        "boxed_integers",
        "combinators",
        "exceptions",
        "hash_tables",
        "large_functions",
        "lists",
        "live_heap",
        "maps",
        "nbody",
        "numerics",
        "objects",
        "recursion",
        "serialization",
        "sieve",
        "sorting",
        "strings",
        "symbolic"
    })
    public String program;

    @Param({"INTERPRET", "MIXED"})
    public Tier tier;

    private ResidentProgram loaded;

    @Setup
    public void load() throws IOException {
        String asFunction = "let () = Callback.register \"run\" (fun () -> let module Program = struct\n"
                + ResidentProgram.source(program) + "\nend in ())";
        loaded = new ResidentProgram(ResidentProgram.compile(asFunction), tier, program, "2");
    }

    @Benchmark
    public long run() {
        return loaded.call("run");
    }

    @TearDown
    public void close() {
        loaded.close();
    }
}
