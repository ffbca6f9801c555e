package org.bactrian.testprograms.random;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bactrian.testprograms.random.Grammar.Rule;
import org.bactrian.testprograms.random.LexicalScope.Variable;

/** One use of a rule: fills in its template. */
final class Expansion {
    private static final Pattern PLACEHOLDER =
            Pattern.compile("\\$\\((?<hole>[^)]*)\\)|\\[\\[(?<choice>.*?)]]|[$@](count|\\w)");
    private static final int MOST_ELEMENTS = 10;
    private static final int MOST_ITERATIONS = 5000;

    private final Expressions expressions;
    private final Dice dice;
    private final Rule rule;
    private final LexicalScope scope;
    private final Map<String, Type> types = new HashMap<>();
    private final Map<String, String> names = new HashMap<>();
    private final int iterations;
    private int holesLeft;
    private int sizeLeft;

    Expansion(Expressions expressions, Dice dice, Rule rule, Type type, LexicalScope scope, int size) {
        this.expressions = expressions;
        this.dice = dice;
        this.rule = rule;
        this.scope = scope;
        rule.type().matches(type, types);
        iterations = dice.magnitude(Math.clamp(scope.allowance() / (size + 1), 2, MOST_ITERATIONS));
        holesLeft = rule.template().split("\\$\\(", -1).length - 1;
        sizeLeft = size - 1;
    }

    String text() {
        return "(" + PLACEHOLDER.matcher(rule.template()).replaceAll(m -> Matcher.quoteReplacement(fill(m))) + ")";
    }

    private String fill(MatchResult placeholder) {
        if (placeholder.group("hole") != null) {
            return expression(List.of(placeholder.group("hole").split(" ", -1)));
        }
        if (placeholder.group("choice") != null) {
            return dice.any(List.of(placeholder.group("choice").split("\\|", -1)));
        }
        String word = placeholder.group().substring(1);
        if (placeholder.group().startsWith("@")) {
            return type(word).observer();
        }
        return switch (word) {
            case "count" -> Integer.toString(iterations);
            case "B" -> {
                String type = type("b").name();
                yield Character.toUpperCase(type.charAt(0)) + type.substring(1);
            }
            case "t", "u", "v", "e", "f", "n", "b" -> type(word).toString();
            default -> name(word);
        };
    }

    private String expression(List<String> words) {
        LexicalScope inner = scope;
        for (String word : words.subList(1, words.size())) {
            inner = switch (word) {
                case "loop" -> inner.repeated(iterations);
                case "each" -> inner.inClosure().repeated(MOST_ELEMENTS);
                case "closure" -> inner.inClosure();
                case "guarded" -> inner.underHandler();
                case "small" -> inner;
                default ->
                    inner.with(new Variable(
                            name(word.substring(0, 1)), type(word.substring(2)), word.charAt(1) == '=', 0));
            };
        }
        int share = holesLeft == 1 ? sizeLeft : dice.between(0, Math.max(0, 2 * sizeLeft / (holesLeft + 1)) + 1);
        int size = words.contains("small") ? 0 : Math.min(share, sizeLeft);
        holesLeft--;
        sizeLeft -= size;
        return expressions.of(type(words.getFirst()), inner, size);
    }

    private String name(String letter) {
        return names.computeIfAbsent(letter, dice::freshName);
    }

    private Type type(String pattern) {
        return resolve(Type.parse(pattern));
    }

    private Type resolve(Type pattern) {
        return pattern.isVariable()
                ? types.computeIfAbsent(pattern.name(), _ -> dice.meaningOf(pattern, scope))
                : new Type(
                        pattern.name(),
                        pattern.arguments().stream().map(this::resolve).toList());
    }
}
