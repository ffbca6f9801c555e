package org.bactrian.benchmarks.processes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The order of the runs. Interleaving them makes a slow spell of the machine fall on every engine alike. */
final class RunOrder {
    /** The workload is given by its index. */
    record Step(int workload, BenchEngine engine) {}

    private RunOrder() {}

    /** Each round runs everything once. The first starts each workload on ocamlrun; later ones take turns. */
    static List<Step> of(List<Workload> workloads, int runs) {
        List<Step> steps = new ArrayList<>();
        for (int round = 0; round < Group.STARTUP.runs(runs); round++) {
            for (int index = 0; index < workloads.size(); index++) {
                Workload workload = workloads.get(index);
                if (round < workload.group().runs(runs)) {
                    List<BenchEngine> engines =
                            new ArrayList<>(workload.launches().keySet());
                    Collections.sort(engines);
                    Collections.rotate(engines, -round);
                    for (BenchEngine engine : engines) {
                        steps.add(new Step(index, engine));
                    }
                }
            }
        }
        return steps;
    }
}
