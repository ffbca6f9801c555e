package org.bactrian.testprograms.suite;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import org.bactrian.testprograms.Command;
import org.bactrian.testprograms.FileTrees;
import org.bactrian.testprograms.Outcome;

/**
 * A step of a test that starts the runtime, and what it did with {@code ocamlrun}.
 *
 * @param products files that the command writes, which count as part of its output
 * @param judges the test's own checks of an output that varies from run to run; they replace the comparison
 */
record Execution(Command command, List<File> products, List<Command> judges, Outcome expected) implements Serializable {

    /** The outcome of a command, with the text of its products after its standard output. */
    static Outcome including(List<File> products, Outcome outcome) throws IOException {
        StringBuilder output = new StringBuilder(outcome.stdout());
        for (File product : products) {
            output.append(FileTrees.text(product.toPath()));
        }
        return new Outcome(outcome.status(), output.toString(), outcome.stderr());
    }

    Execution judgedBy(Command judge) {
        return new Execution(command, products, List.of(judge), expected);
    }

    /** Runs the command again, and says how it departs from the record; empty if it does not. */
    String replay(Duration limit) throws IOException {
        Outcome actual = including(products, command.run(limit));
        boolean accepted = !judges.isEmpty() && actual.status() == expected.status();
        for (Command judge : judges) {
            accepted &= judge.run(limit).status() == 0;
        }
        return accepted ? "" : actual.differenceFrom(expected);
    }
}
