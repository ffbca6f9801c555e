package org.bactrian.testprograms.random;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.bactrian.testprograms.random.Grammar.Rule;

/** Every choice that goes into one program, all following from its seed. */
final class Dice {
    /** A name is repeated to make it likelier. */
    private static final List<Type> ELEMENTS = types(
            "int int int int int float float float float int64 int64 int32 int32 nativeint bool string bytes shape point cell");

    private static final List<Type> CONTAINERS = types("array.e array.e array.e list.e option.e pair.e.f ref.e");

    private final Random random;
    private int names;

    Dice(long seed) {
        // Random alone starts much the same way for neighbouring seeds.
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    private static List<Type> types(String names) {
        return List.of(names.split(" ", -1)).stream().map(Type::parse).toList();
    }

    /** Both ends are included. */
    int between(int low, int high) {
        return low + random.nextInt(high - low + 1);
    }

    boolean oneIn(int cases) {
        return random.nextInt(cases) == 0;
    }

    /** From 1 to the limit, with each order of magnitude as likely as any other. */
    int magnitude(long limit) {
        return (int) StrictMath.pow((double) limit + 1, random.nextDouble());
    }

    <T> T any(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    <T> T early(List<T> items) {
        return items.get(magnitude(items.size()) - 1);
    }

    Rule weighted(List<Rule> rules) {
        int point = random.nextInt(rules.stream().mapToInt(Rule::weight).sum());
        int index = 0;
        while (point >= rules.get(index).weight()) {
            point -= rules.get(index++).weight();
        }
        return rules.get(index);
    }

    String freshName(String prefix) {
        return prefix + ++names;
    }

    /** Any type but a function's. */
    Type dataType() {
        if (!oneIn(6)) {
            return any(ELEMENTS);
        }
        Type container = any(CONTAINERS);
        return new Type(
                container.name(),
                container.arguments().stream().map(_ -> any(ELEMENTS)).toList());
    }

    /** A function of up to eight parameters, some of which may be functions themselves. */
    Type functionType() {
        List<Type> parameters = new ArrayList<>();
        for (int count = oneIn(3) ? between(4, 8) : between(1, 3); count > 0; count--) {
            parameters.add(oneIn(20) ? functionType() : dataType());
        }
        return Type.function(parameters, oneIn(8) ? Type.UNIT : dataType());
    }

    /** A meaning for a type variable. It favours the types of nearby variables, so that those get used. */
    Type meaningOf(Type variable, LexicalScope scope) {
        while (true) {
            Type type = scope.variables().isEmpty() || oneIn(3)
                    ? dataType()
                    : early(scope.variables()).type().result();
            Type candidate = type.arguments().isEmpty() || variable.admits(type) ? type : any(type.arguments());
            if (variable.admits(candidate)) {
                return candidate;
            }
        }
    }
}
