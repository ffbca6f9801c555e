package org.bactrian.benchmarks.processes;

import java.util.List;
import java.util.stream.Stream;

/**
 * How one engine starts one program.
 *
 * @param variables what to add to the environment, as NAME=VALUE
 * @param preparation a command that has to run once beforehand, or nothing
 */
record EngineLaunch(List<String> variables, List<String> command, List<String> preparation) {
    static EngineLaunch of(String... command) {
        return new EngineLaunch(List.of(), List.of(command), List.of());
    }

    EngineLaunch withVariables(List<String> more) {
        return new EngineLaunch(join(variables, more), command, preparation);
    }

    EngineLaunch withArguments(List<String> more) {
        return new EngineLaunch(variables, join(command, more), preparation);
    }

    EngineLaunch after(String... words) {
        return new EngineLaunch(variables, command, List.of(words));
    }

    /** The words that run some command with this launch's variables. */
    List<String> inEnvironment(List<String> words) {
        return join(join(List.of("env"), variables), words);
    }

    static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
