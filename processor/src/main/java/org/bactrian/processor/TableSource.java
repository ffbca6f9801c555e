package org.bactrian.processor;

import java.util.List;

/** Writes a subclass of {@code PackedPrimitiveTable}, which describes the format of a row. */
final class TableSource {

    private final List<Family> families;
    private final int library;

    /** @param library the library's number, or -1 for the runtime */
    TableSource(List<Family> families, int library) {
        this.families = families;
        this.library = library;
    }

    String named(String qualifiedName) {
        int dot = qualifiedName.lastIndexOf('.');
        return """
                package %1$s;

                import org.bactrian.primitives.spi.Binding;
                import org.bactrian.primitives.spi.Declaration;
                import org.bactrian.primitives.spi.PackedPrimitiveTable;

                /** Generated: a table of primitives. */
                public final class %2$s extends PackedPrimitiveTable {
                    public %2$s() {
                        super(%3$d, new String[] {%4$s}, %5$d);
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
                        StringConstants.BUCKETS,
                        StringConstants.literals(
                                families.stream().map(Family::bridgeName).toList()),
                        library,
                        bucketCases(),
                        bindCases());
    }

    private String bucketCases() {
        StringConstants buckets = new StringConstants();
        for (int family = 0; family < families.size(); family++) {
            List<PrimitiveMethod> members = families.get(family).members();
            for (int member = 0; member < members.size(); member++) {
                for (String name : members.get(member).names()) {
                    buckets.add(name, row(name, family, member));
                }
            }
        }
        return buckets.cases();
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
            primitive.leaf() ? 1 : 0,
            primitive.systemCall() ? 1 : 0,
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
}
