package org.bactrian.testprograms.random;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bactrian.testprograms.random.LexicalScope.Variable;

/**
 * Writes functions and their calls.
 *
 * <p>Invariant: every call ends. A function sees only those defined before it, except in a recursive group, where each
 * path makes at most one call into the group, with a counter that is one less.
 */
final class Functions {
    /** Well within OCaml's stack limit, and deeper than compiled code may go on the Java stack. */
    private static final int DEEPEST_RECURSION = 3000;

    /** A {@code let} without its body. */
    record Definition(String text, Variable function) {}

    private final Expressions expressions;
    private final Dice dice;

    Functions(Expressions expressions, Dice dice) {
        this.expressions = expressions;
        this.dice = dice;
    }

    Definition define(LexicalScope scope, int size) {
        Type type = dice.functionType();
        LexicalScope inner = scope.inFunction(Math.min(scope.allowance() / 2, 100L * dice.magnitude(200) + 2L * size));
        String name = dice.freshName("f");
        String text = "let " + name + " = " + lambda(type, inner, body -> expressions.of(type.result(), body, size));
        return new Definition(
                text, new Variable(name, type, false, inner.budget().spent()));
    }

    /** A function to pass around. Its budget has room for one call of another such function, never for two. */
    String closure(Type type, LexicalScope scope, int size) {
        LexicalScope inner = scope.inFunction(2 * LexicalScope.CLOSURE_COST - 1);
        return lambda(type, inner, body -> expressions.of(type.result(), body, Math.min(size + 1, 12)));
    }

    /** Sometimes stops between parameters to compute, so that a full call is an over-application. */
    private String lambda(Type type, LexicalScope scope, Function<LexicalScope, String> body) {
        StringBuilder text = new StringBuilder("(fun");
        LexicalScope inner = scope;
        for (int i = 0; i < type.parameters().size(); i++) {
            if (i > 0 && dice.oneIn(8)) {
                text.append(" -> ").append(expressions.of(Type.UNIT, inner, 2)).append("; fun");
            }
            Variable parameter =
                    new Variable(dice.freshName("a"), type.parameters().get(i));
            text.append(" (" + parameter.name() + " : " + parameter.type() + ")");
            inner = inner.with(parameter);
        }
        return text + " ->\n" + body.apply(inner) + ")";
    }

    /** Up to three functions that call each other. Outside the group, the first is known with its counter given. */
    Definition defineRecursive(LexicalScope scope, int size) {
        Type first = dice.functionType();
        List<Variable> group = new ArrayList<>();
        for (int count = dice.between(1, 3); count > 0; count--) {
            Type type =
                    group.isEmpty() ? first : Type.function(dice.functionType().parameters(), first.result());
            group.add(new Variable(dice.freshName("f"), type));
        }
        LexicalScope inner = scope.inFunction(Math.min(scope.allowance() / 4, 300));
        List<String> bindings = new ArrayList<>();
        for (Variable member : group) {
            String counter = dice.freshName("n");
            int share = size / group.size();
            String function = lambda(
                    member.type(),
                    inner.with(new Variable(counter, Type.INT)),
                    body -> "if " + counter + " <= 0 then " + expressions.of(first.result(), body, share / 4)
                            + "\nelse " + recursiveStep(group, counter, body, share));
            bindings.add(member.name() + " (" + counter + " : int) = " + function);
        }
        long step = inner.budget().spent();
        int depth = dice.magnitude(Math.clamp(scope.allowance() / (2 * step), 1, DEEPEST_RECURSION));
        Variable entry =
                new Variable("(" + group.getFirst().name() + " " + depth + ")", first, false, step * (depth + 1));
        return new Definition("let rec " + String.join("\nand ", bindings), entry);
    }

    private String recursiveStep(List<Variable> group, String counter, LexicalScope scope, int size) {
        Type result = group.getFirst().type().result();
        Function<LexicalScope, String> rest = inner -> recursiveStep(group, counter, inner, size / 2);
        String name = dice.freshName("x");
        return switch (size <= 2 ? -1 : dice.between(0, 6)) {
            case 0 ->
                "(if " + expressions.of(Type.parse("bool"), scope, size / 4) + " then " + rest.apply(scope) + " else "
                        + rest.apply(scope) + ")";
            case 1 -> "(" + expressions.of(Type.UNIT, scope, size / 2) + "; " + rest.apply(scope) + ")";
            case 2, 3 ->
                "(let " + name + " = " + rest.apply(scope) + " in "
                        + expressions.of(result, scope.with(new Variable(name, result)), size / 2) + ")";
            case 4 ->
                "(try " + rest.apply(scope.underHandler()) + " with " + name + " -> caught " + name + "; "
                        + expressions.of(result, scope, size / 4) + ")";
            default -> {
                Variable callee = dice.any(group);
                List<Type> parameters = callee.type().parameters();
                yield "(" + callee.name() + " (" + counter + " - 1)" + arguments(parameters, scope, size) + ")";
            }
        };
    }

    /** Names a function that has been given some of its arguments. */
    Optional<Definition> definePartial(LexicalScope scope, int size) {
        return pick(scope.matching(it -> it.type().parameters().size() > 1 && it.cost() <= scope.allowance()))
                .map(function -> {
                    int count = dice.between(1, function.type().parameters().size() - 1);
                    String name = dice.freshName("p");
                    return new Definition(
                            "let " + name + " = " + apply(function, count, scope, size),
                            new Variable(name, function.type().applied(count), false, function.cost()));
                });
    }

    /** Calls a function in scope. If it does not give the type that is wanted, its result goes to a variable. */
    Optional<String> call(Type type, LexicalScope scope, int size) {
        List<Variable> affordable = scope.matching(it -> it.type().isFunction() && it.cost() <= scope.allowance());
        List<Variable> fitting = affordable.stream()
                .filter(it -> it.type().result().equals(type))
                .toList();
        return pick(fitting)
                .map(function -> callFully(function, scope, size - 1))
                .or(() -> pick(affordable).filter(_ -> dice.oneIn(3)).map(function -> {
                    Variable result =
                            new Variable(dice.freshName("x"), function.type().result());
                    return "(let " + result.name() + " = " + callFully(function, scope, size / 2) + " in "
                            + expressions.of(type, scope.with(result), size / 2) + ")";
                }));
    }

    String callFully(Variable function, LexicalScope scope, int size) {
        return apply(function, function.type().parameters().size(), scope, size);
    }

    private String apply(Variable function, int count, LexicalScope scope, int size) {
        scope.spend(function.cost());
        return "(" + function.name() + arguments(function.type().parameters().subList(0, count), scope, size) + ")";
    }

    private String arguments(List<Type> types, LexicalScope scope, int size) {
        StringBuilder text = new StringBuilder();
        for (Type type : types) {
            int share = Math.min(size - 1, dice.between(0, 2 * size / types.size()));
            text.append(' ').append(expressions.of(type, scope, share));
        }
        return text.toString();
    }

    private Optional<Variable> pick(List<Variable> candidates) {
        return candidates.isEmpty() ? Optional.empty() : Optional.of(dice.early(candidates));
    }
}
