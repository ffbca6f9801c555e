package org.bactrian.testprograms.random;

import java.util.List;
import java.util.Optional;
import org.bactrian.testprograms.random.Grammar.Rule;
import org.bactrian.testprograms.random.Grammar.Section;
import org.bactrian.testprograms.random.LexicalScope.Variable;

/** Writes expressions of a given type. Each is an atom of OCaml's syntax: a name, or something in parentheses. */
final class Expressions {
    private final Grammar grammar;
    private final Dice dice;
    private final Functions functions;

    Expressions(Grammar grammar, Dice dice) {
        this.grammar = grammar;
        this.dice = dice;
        functions = new Functions(this, dice);
    }

    Functions functions() {
        return functions;
    }

    /** The size is roughly the number of rules to use. */
    String of(Type type, LexicalScope scope, int size) {
        scope.spend(1);
        if (size <= 0 || (type.isFunction() && !dice.oneIn(3))) {
            return leaf(type, scope, size);
        }
        // An exception that the function does not handle hides the rest of it, so those are rare.
        List<Rule> rules = scope.guarded() || dice.oneIn(20)
                ? grammar.rulesFor(type, Section.SAFE, Section.RISKY)
                : grammar.rulesFor(type, Section.SAFE);
        Optional<String> expression = Optional.empty();
        while (expression.isEmpty()) {
            expression = apply(dice.weighted(rules), type, scope, size);
        }
        return expression.get();
    }

    /** Empty if the scope lacks what the rule needs. */
    private Optional<String> apply(Rule rule, Type type, LexicalScope scope, int size) {
        return switch (rule.template()) {
            case "%assignment" -> assignment(type, scope, size);
            case "%constructor" ->
                type.arguments().isEmpty() && !List.of("shape", "point", "cell").contains(type.name())
                        ? Optional.empty()
                        : Optional.of(constructor(type, scope, size));
            case "%call" -> functions.call(type, scope, size);
            case "%function" -> Optional.of(let(functions.define(scope, size / 2), type, scope, size / 2));
            case "%recursion" -> Optional.of(let(functions.defineRecursive(scope, size / 2), type, scope, size / 2));
            case "%partial" -> functions.definePartial(scope, size / 3).map(it -> let(it, type, scope, size / 2));
            default -> Optional.of(new Expansion(this, dice, rule, type, scope, size).text());
        };
    }

    private String leaf(Type type, LexicalScope scope, int size) {
        if (type.equals(Type.UNIT)) {
            Type observed = dice.meaningOf(Type.parse("e"), scope);
            return assignment(type, scope, 1)
                    .orElseGet(() -> "(" + observed.observer() + " " + leaf(observed, scope, 0) + ")");
        }
        List<Variable> variables =
                scope.matching(it -> it.type().equals(type) && it.cost() <= LexicalScope.CLOSURE_COST);
        if (!variables.isEmpty() && !dice.oneIn(5)) {
            return dice.early(variables).value();
        }
        return type.isFunction() ? functions.closure(type, scope, size) : constructor(type, scope, 1);
    }

    private String constructor(Type type, LexicalScope scope, int size) {
        Rule rule = dice.weighted(grammar.rulesFor(type, Section.CONSTANTS));
        return new Expansion(this, dice, rule, type, scope, size).text();
    }

    /** Assigns a mutable variable on the way to a value, so that a read of it further out has to keep its order. */
    private Optional<String> assignment(Type type, LexicalScope scope, int size) {
        List<Variable> targets = scope.matching(it -> it.mutable() && !it.type().equals(Type.UNIT));
        if (targets.isEmpty()) {
            return Optional.empty();
        }
        Variable target = dice.early(targets);
        int rest = type.equals(Type.UNIT) ? 0 : size / 2;
        String update = target.type().equals(Type.INT) && dice.oneIn(4)
                ? dice.any(List.of("incr ", "decr ")) + target.name()
                : target.name() + " := " + of(target.type(), scope, size - rest - 1);
        return Optional.of("(" + update + (type.equals(Type.UNIT) ? "" : "; " + of(type, scope, rest)) + ")");
    }

    /** Puts a function in scope, and calls it at least once if there is time for that. */
    private String let(Functions.Definition definition, Type type, LexicalScope scope, int size) {
        Variable function = definition.function();
        LexicalScope inner = scope.with(function);
        String use = "";
        if (function.cost() <= scope.allowance()) {
            Variable result = new Variable(dice.freshName("x"), function.type().result());
            use = "let " + result.name() + " = " + functions.callFully(function, inner, size / 3) + " in ";
            inner = inner.with(result);
        }
        return "(" + definition.text() + " in\n" + use + of(type, inner, 2 * size / 3) + ")";
    }
}
