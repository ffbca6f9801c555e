package org.bactrian.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Release;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The options that choose the program. Each other group of options is a mixin, with its own action. */
@Command(
        name = "bactrian",
        header = "Runs OCaml bytecode on the JVM, as ocamlrun does.",
        customSynopsis = {
            "bactrian [OPTION]... FILE [ARGUMENT]...",
            "       bactrian [OPTION]... FILE.cma|FILE.cmo... [-- ARGUMENT...]"
        },
        description = "FILE is an executable from ocamlc, and is searched on PATH. Everything after it goes to the"
                + " program. Object files are linked in memory, with the standard library.",
        optionListHeading = "%nOptions:%n",
        sortOptions = false)
final class BactrianCommand {
    @Option(
            names = "-I",
            paramLabel = "DIR",
            description = "Look for object files in DIR too. +NAME is a directory in the standard library's.")
    private List<Path> includes = new ArrayList<>();

    @Option(
            names = "--require",
            paramLabel = "PACKAGE",
            split = ",",
            description = "Link these findlib packages, and those that they need, before the object files.")
    private List<String> packages = new ArrayList<>();

    @Option(names = "-linkall", description = "Link every member of each archive, needed or not.")
    private boolean linkAll;

    @Option(
            names = "--stdlib",
            paramLabel = "DIR",
            description = "Take stdlib.cma from DIR. Default: OCAMLLIB, else what ocamlc -where prints.")
    private @Nullable Path standardLibrary;

    @Option(
            names = "--release",
            paramLabel = "VERSION",
            description = "Follow this OCaml release, such as 4.14, whatever the file's magic number says.")
    private @Nullable Release release;

    @Mixin
    private RunOptions run = new RunOptions();

    @Mixin
    private Queries queries = new Queries();

    @Mixin
    private Tools tools = new Tools();

    @Mixin
    private Packaging packaging = new Packaging();

    @Option(
            names = {"-help", "--help"},
            description = "Print this help.")
    private boolean help;

    @Parameters(hidden = true, paramLabel = "FILE")
    private List<String> operands = new ArrayList<>();

    /** Carries out a command line, which is given both as Java decoded it and byte for byte. */
    static int execute(String[] arguments, List<byte[]> exact) {
        BactrianCommand command = new BactrianCommand();
        CommandLine parser = command.parser();
        try {
            parser.parseArgs(arguments);
        } catch (ParameterException e) {
            throw new LoadException(e.getMessage() + "\nbactrian --help lists the options.", e);
        }
        if (command.help) {
            parser.usage(System.out, Ansi.OFF);
            return 0;
        }
        return command.perform(exact.subList(exact.size() - command.operands.size(), exact.size()), parser);
    }

    CommandLine parser() {
        return new CommandLine(this)
                .registerConverter(Release.class, BactrianCommand::release)
                .setStopAtPositional(true)
                .setExpandAtFiles(false)
                .setPosixClusteredShortOptionsAllowed(false)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setUsageHelpWidth(100);
    }

    private int perform(List<byte[]> words, CommandLine parser) {
        Invocation invocation =
                new Invocation(words, release, new Linking(packages, includes, standardLibrary, linkAll));
        invocation.protectFrom(run.profile());
        if (packaging.isRequested()) {
            if (tools.isRequested() || queries.isRequested()) {
                throw new LoadException("--package goes only with the options for linking and for a run.");
            }
            return packaging.run(invocation, run, optionsForRun(parser));
        }
        if (tools.isRequested()) {
            return tools.run(invocation, run);
        }
        if (queries.isRequested()) {
            return queries.run(invocation, run.jars());
        }
        return invocation.run(run.toVmOptions());
    }

    /** The given options that belong to {@link RunOptions}, but for the jars, as one word each. */
    private static List<String> optionsForRun(CommandLine parser) {
        List<String> words = new ArrayList<>();
        CommandSpec mixin =
                Objects.requireNonNull(parser.getCommandSpec().mixins().get("run"));
        for (OptionSpec option : mixin.options()) {
            String name = option.longestName();
            if (parser.getParseResult().hasMatchedOption(option) && !name.equals(RunOptions.PRIMITIVES)) {
                words.add(
                        option.arity().max() == 0
                                ? name
                                : name + "=" + option.stringValues().getLast());
            }
        }
        return words;
    }

    private static Release release(String version) {
        Release release = Release.ofVersion(version);
        if (release == null) {
            throw new TypeConversionException("Bactrian knows OCaml " + Release.OLDEST.version() + " to "
                    + Release.NEWEST.version() + ", not '" + version + "'");
        }
        return release;
    }
}
