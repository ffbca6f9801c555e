package org.bactrian.testprograms.random;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** An OCaml type. The arguments of a function type are its parameters, then its result, which is not a function. */
record Type(String name, List<Type> arguments) {
    static final Type INT = parse("int");
    static final Type UNIT = parse("unit");
    private static final String ARROW = "->";

    /** Reads the grammar's notation, such as {@code pair.int.e}. */
    static Type parse(String text) {
        List<String> words = Arrays.asList(text.split("\\.", -1));
        return new Type(
                words.getFirst(), words.stream().skip(1).map(Type::parse).toList());
    }

    static Type function(List<Type> parameters, Type result) {
        if (parameters.isEmpty()) {
            return result;
        }
        List<Type> arguments = new ArrayList<>(parameters);
        arguments.add(result);
        return new Type(ARROW, List.copyOf(arguments));
    }

    boolean isFunction() {
        return name.equals(ARROW);
    }

    boolean isVariable() {
        return name.length() == 1;
    }

    List<Type> parameters() {
        return isFunction() ? arguments.subList(0, arguments.size() - 1) : List.of();
    }

    Type result() {
        return isFunction() ? arguments.getLast() : this;
    }

    /** What is left of a function type when it is given this many arguments. */
    Type applied(int count) {
        return function(parameters().subList(count, parameters().size()), result());
    }

    /** Whether this pattern stands for the type, and if so with which meaning of its variables. */
    boolean matches(Type type, Map<String, Type> meanings) {
        if (isVariable()) {
            meanings.put(name, type);
            return admits(type);
        }
        boolean matches = name.equals(type.name);
        for (int i = 0; matches && i < arguments.size(); i++) {
            matches = arguments.get(i).matches(type.arguments.get(i), meanings);
        }
        return matches;
    }

    /** Whether this variable may stand for the type. */
    boolean admits(Type type) {
        boolean boxedInteger = List.of("int32", "int64", "nativeint").contains(type.name);
        return switch (name) {
            case "t" -> true;
            case "u", "v" -> !type.isFunction();
            case "e", "f" -> type.arguments.isEmpty() && !type.equals(UNIT);
            case "n" -> boxedInteger || type.equals(INT) || type.name.equals("float");
            case "b" -> boxedInteger;
            default -> false;
        };
    }

    /** The prelude's function that adds a value of this type to the checksum. */
    String observer() {
        return arguments.stream().map(type -> " " + type.observer()).collect(joining("", "(see_" + name, ")"));
    }

    @Override
    public String toString() {
        return switch (name) {
            case ARROW -> arguments.stream().map(Type::toString).collect(joining(" -> ", "(", ")"));
            case "pair" -> "(" + arguments.getFirst() + " * " + arguments.getLast() + ")";
            default -> arguments.isEmpty() ? name : arguments.getFirst() + " " + name;
        };
    }
}
