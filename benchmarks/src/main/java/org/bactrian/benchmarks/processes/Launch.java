package org.bactrian.benchmarks.processes;

import java.util.List;
import java.util.stream.Stream;

/**
 * How one engine starts one program.
 *
 * @param variables what to add to the environment, as NAME=VALUE
 * @param preparation a command that has to run once beforehand, or nothing
 */
record Launch(List<String> variables, List<String> command, List<String> preparation) {
    static Launch of(String... command) {
        return new Launch(List.of(), List.of(command), List.of());
    }

    Launch withVariables(List<String> more) {
        return new Launch(join(variables, more), command, preparation);
    }

    Launch withArguments(List<String> more) {
        return new Launch(variables, join(command, more), preparation);
    }

    Launch after(String... words) {
        return new Launch(variables, command, List.of(words));
    }

    /** The words that run some command with this launch's variables. */
    List<String> inEnvironment(List<String> words) {
        return join(join(List.of("env"), variables), words);
    }

    static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
