package org.bactrian.testprograms.random;

import java.util.List;
import java.util.function.Function;
import org.bactrian.testprograms.random.LexicalScope.Variable;

/**
 * Writes the module for a seed: some global data, then functions, each followed by a loop that calls it until it is
 * hot and prints the line {@code SEED NAME CHECKSUM}.
 */
final class ProgramGenerator {
    private static final long STEPS_PER_CALL = 40_000;
    private static final long STEPS_PER_LOOP = 400_000;
    private static final int MOST_ROUNDS = 12_000;

    /** The variables from which a loop makes its arguments, as type and value. */
    private static final List<List<String>> SAMPLES = List.of(
            List.of("int", "sample round"),
            List.of("int", "sample (round + 7919)"),
            List.of("bool", "sample (round + 5) land 1 = 0"),
            List.of("float", "float_of_int (sample (round + 1)) *. 0.37"),
            List.of("int32", "Int32.of_int (sample (round + 2))"),
            List.of("int64", "Int64.mul 3L (Int64.of_int (sample (round + 3)))"),
            List.of("nativeint", "Nativeint.of_int (sample (round + 4))"));

    private final long seed;
    private final Dice dice;
    private final Expressions expressions;
    private final StringBuilder source = new StringBuilder("open Prelude\n\n");
    private LexicalScope globals = new LexicalScope(List.of(), new LexicalScope.Budget(STEPS_PER_CALL), 1, false);

    private ProgramGenerator(Grammar grammar, long seed) {
        this.seed = seed;
        dice = new Dice(seed);
        expressions = new Expressions(grammar, dice);
    }

    static String generate(Grammar grammar, long seed) {
        return new ProgramGenerator(grammar, seed).program();
    }

    private String program() {
        for (int count = dice.between(2, 5); count > 0; count--) {
            addGlobal();
        }
        for (int count = dice.between(2, 5); count > 0; count--) {
            addFunction();
        }
        addLoop("toplevel", 100, scope -> expressions.of(Type.UNIT, scope, dice.between(5, 30)));
        source.append("let () =\n");
        for (Variable global : globals.matching(it -> !it.type().isFunction())) {
            source.append("  " + global.type().observer() + " " + global.name() + ";\n");
        }
        return source + "  report " + seed + " \"globals\"\n";
    }

    private void addGlobal() {
        Variable global = new Variable(dice.freshName("g"), dice.dataType());
        while (global.type().arguments().isEmpty() && !dice.oneIn(4)) {
            global = new Variable(global.name(), dice.dataType());
        }
        source.append("let " + global.name() + " = " + expressions.of(global.type(), globals, 0) + "\n\n");
        globals = globals.with(global);
    }

    private void addFunction() {
        // Now and then one is too large for a single JVM method.
        int size = dice.oneIn(100) ? 800 : dice.between(3, 50);
        Functions functions = expressions.functions();
        Functions.Definition definition =
                dice.oneIn(3) ? functions.defineRecursive(globals, size) : functions.define(globals, size);
        Variable function = definition.function();
        source.append(definition.text()).append("\n\n");
        addLoop(
                function.name().replaceAll("^\\(| .*", ""),
                function.cost(),
                scope -> function.type().result().observer() + " " + functions.callFully(function, scope, 3));
        globals = globals.with(function);
    }

    private void addLoop(String name, long limit, Function<LexicalScope, String> statement) {
        LexicalScope scope = globals.inFunction(limit);
        StringBuilder body = new StringBuilder();
        for (List<String> sample : SAMPLES) {
            Variable variable = new Variable(dice.freshName("s"), Type.parse(sample.getFirst()));
            body.append("    let " + variable.name() + " = " + sample.getLast() + " in\n");
            scope = scope.with(variable);
        }
        body.append("    try " + statement.apply(scope) + " with e -> caught e\n");
        long rounds = Math.clamp(STEPS_PER_LOOP / (scope.budget().spent() + 1), 3, MOST_ROUNDS);
        source.append("let () =\n  for round = 1 to " + rounds + " do\n" + body + "  done;\n");
        source.append("  report " + seed + " \"" + name + "\"\n\n");
    }
}
