package org.bactrian.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the release's {@code share} directory, the manual page and shell completion, from picocli's model. */
final class SharedFiles {
    private static final String CLOSING_SECTIONS = """
            .SH ENVIRONMENT
            .TP
            .B OCAMLRUNPARAM
            Runtime parameters, as for \\fBocamlrun\\fR(1).
            .TP
            .B OCAMLLIB
            The directory of the standard library, for object files.
            .TP
            .B BACTRIAN_PRIMITIVES
            A class path of primitives written in Java.
            .TP
            .B BACTRIAN_JAVA_HOME
            The JDK to use, version 25 or later.
            .TP
            .B BACTRIAN_JAVA_OPTIONS
            More options for the JVM, separated by spaces.
            .TP
            .B BACTRIAN_CACHE
            The directory for the start-up cache, in place of ~/.cache/bactrian.
            .TP
            .B BACTRIAN_AOT
            If \\fBoff\\fR, no start-up cache is made or used.
            .SH EXIT STATUS
            The program's own; 2 after an uncaught exception; 127 if it cannot be started; 134 after a fatal error.
            .SH SEE ALSO
            .BR ocamlc (1),
            .BR ocamlrun (1)
            """;

    private SharedFiles() {}

    static void main(String[] arguments) throws IOException {
        Path share = Path.of(arguments[0]);
        CommandLine parser = new BactrianCommand().parser();
        write(share.resolve("man/man1"), "bactrian.1", manualPage(parser.getCommandSpec()));
        write(share.resolve("bash-completion/completions"), "bactrian", AutoComplete.bash("bactrian", parser));
    }

    private static void write(Path directory, String name, String text) throws IOException {
        Files.writeString(Files.createDirectories(directory).resolve(name), text);
    }

    /** The source of the page, in roff. Picocli's own generator writes AsciiDoc, which would need Ruby to render. */
    static String manualPage(CommandSpec command) {
        StringBuilder page = new StringBuilder(".TH BACTRIAN 1 \"\" Bactrian\n.SH NAME\nbactrian \\- ");
        page.append(roff(command.usageMessage().header())).append("\n.SH SYNOPSIS\n");
        for (String synopsis : command.usageMessage().customSynopsis()) {
            page.append(roff(synopsis.strip())).append("\n.br\n");
        }
        page.append(".SH DESCRIPTION\n").append(roff(command.usageMessage().description()));
        page.append("\n.SH OPTIONS\n");
        for (OptionSpec option : command.options()) {
            if (!option.hidden()) {
                page.append(".TP\n\\fB").append(roff(String.join(", ", option.names())));
                page.append(option.arity().max() == 0 ? "" : " \\fI" + roff(option.paramLabel()));
                page.append("\\fR\n").append(roff(option.description())).append('\n');
            }
        }
        return page.append(CLOSING_SECTIONS).toString();
    }

    private static String roff(String... words) {
        return "\\&" + String.join(" ", words).replace("\\", "\\e").replace("-", "\\-");
    }
}
