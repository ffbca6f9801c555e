package org.bactrian.processor;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes a module's subclass of {@code PackedPrimitiveTable}, which describes the format of a row. */
final class TableSource {
    private static final int BUCKETS = 256;

    private final List<Family> families;
    private final List<String> libraries;

    TableSource(List<Family> families) {
        this.families = families;
        libraries = families.stream()
                .flatMap(family -> family.members().stream())
                .map(PrimitiveMethod::library)
                .distinct()
                .toList();
    }

    String named(String qualifiedName) {
        int dot = qualifiedName.lastIndexOf('.');
        return """
                package %1$s;

                import org.bactrian.primitives.spi.Binding;
                import org.bactrian.primitives.spi.Declaration;
                import org.bactrian.primitives.spi.PackedPrimitiveTable;

                /** Generated: every primitive of this module. */
                public final class %2$s extends PackedPrimitiveTable {
                    public %2$s() {
                        super(%3$d, new String[] {%4$s}, new String[] {%5$s});
                    }

                    @Override
                    protected String bucket(int index) {
                        switch (index) {
                %6$s            default: return "";
                        }
                    }

                    @Override
                    public Binding bind(Declaration declaration) {
                        switch (declaration.family()) {
                %7$s            default: throw new IllegalArgumentException(declaration.name());
                        }
                    }
                }
                """.formatted(
                        qualifiedName.substring(0, dot),
                        qualifiedName.substring(dot + 1),
                        BUCKETS,
                        literals(families.stream().map(Family::bridgeName).toList()),
                        literals(libraries),
                        bucketCases(),
                        bindCases());
    }

    private String bucketCases() {
        Map<Integer, String> buckets = new TreeMap<>();
        for (int family = 0; family < families.size(); family++) {
            List<PrimitiveMethod> members = families.get(family).members();
            for (int member = 0; member < members.size(); member++) {
                for (String name : members.get(member).names()) {
                    buckets.merge(name.hashCode() & (BUCKETS - 1), row(name, family, member), String::concat);
                }
            }
        }
        StringBuilder cases = new StringBuilder();
        buckets.forEach(
                (index, rows) -> cases.append("            case %d: return %s;\n".formatted(index, literal(rows))));
        return cases.toString();
    }

    private String row(String name, int family, int member) {
        PrimitiveMethod primitive = families.get(family).members().get(member);
        String method = families.get(family).bridgeMethod(member);
        int[] numbers = {
            name.length(),
            method.length(),
            primitive.arity(),
            primitive.since(),
            primitive.until(),
            libraries.indexOf(primitive.library()),
            primitive.leaf() ? 1 : 0,
            family,
            member
        };
        return new String(numbers, 0, numbers.length) + name + method;
    }

    private String bindCases() {
        StringBuilder cases = new StringBuilder();
        for (int family = 0; family < families.size(); family++) {
            cases.append("            case %d: return %s.bind(declaration.member());\n"
                    .formatted(family, families.get(family).bridgeName()));
        }
        return cases.toString();
    }

    private static String literals(List<String> texts) {
        return texts.stream().map(TableSource::literal).collect(Collectors.joining(", "));
    }

    private static String literal(String text) {
        StringBuilder literal = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            int character = text.charAt(i);
            if (character > 0xFF) {
                literal.append("\\u%04x".formatted(character));
            } else if (character < ' ' || character > '~' || character == '"' || character == '\\') {
                literal.append("\\%03o".formatted(character));
            } else {
                literal.append((char) character);
            }
        }
        return literal.append('"').toString();
    }
}
