package org.bactrian.processor;

import java.util.ArrayList;
import java.util.List;

/** Writes a family's bridge: a static method on raw values per primitive, and a {@code Binding} that picks one. */
final class BridgeSource {
    private BridgeSource() {}

    static String of(Family family) {
        StringBuilder cases = new StringBuilder();
        StringBuilder methods = new StringBuilder();
        for (int member = 0; member < family.members().size(); member++) {
            cases.append(dispatch(family, member));
            methods.append(method(family, member));
        }
        return """
                package %1$s;

                import org.bactrian.gc.BoxedInteger;
                import org.bactrian.gc.Strings;
                import org.bactrian.gc.value.Values;
                import org.bactrian.primitives.spi.Binding;
                import org.bactrian.primitives.spi.Caller;

                /** Generated: calls the primitives of {@code %2$s} with OCaml values. */
                public final class %3$s implements Binding {
                    private final int member;

                    private %3$s(int member) {
                        this.member = member;
                    }

                    public static Binding bind(int member) {
                        return new %3$s(member);
                    }

                    @Override
                    public long call(Caller caller, long[] arguments) {
                        return switch (member) {
                %4$s            default -> throw new AssertionError(member);
                        };
                    }
                %5$s}
                """.formatted(family.packageName(), family.className(), family.bridgeSimpleName(), cases, methods);
    }

    private static String dispatch(Family family, int member) {
        StringBuilder arguments = new StringBuilder();
        for (int i = 0; i < family.members().get(member).arity(); i++) {
            arguments.append(", arguments[").append(i).append(']');
        }
        return "            case %d -> %s(caller%s);\n".formatted(member, family.bridgeMethod(member), arguments);
    }

    private static String method(Family family, int member) {
        PrimitiveMethod primitive = family.members().get(member);
        StringBuilder parameters = new StringBuilder();
        List<String> arguments = new ArrayList<>(primitive.context());
        for (int i = 0; i < primitive.arity(); i++) {
            parameters.append(", long value").append(i);
            arguments.add(primitive.arguments().get(i).fromValue().formatted("value" + i));
        }
        Conversion result = primitive.result();
        return """

                    public static long %s(Caller caller%s) {
                        %s%s.%s(%s);
                        return %s;
                    }
                """.formatted(
                        family.bridgeMethod(member),
                        parameters,
                        result.equals(Conversion.UNIT) ? "" : "var result = ",
                        family.className(),
                        primitive.javaName(),
                        String.join(", ", arguments),
                        result.toValue().formatted("result"));
    }
}
