package org.bactrian.processor;

import java.util.List;

/** Writes a module's subclass of {@code LibraryIndex}, which describes the format of a row. */
final class IndexSource {
    static final String ROOT = "org.bactrian.primitives.spi.LibraryIndex";

    /** The constant by which the build of a module above learns where its own numbers begin. */
    static final String SIZE = "SIZE";

    private static final String CUSTOM_KIND = "#";
    private static final String WEAK = "~";

    private final StringBuilder dlls = new StringBuilder();
    private final StringBuilder tables = new StringBuilder();
    private final StringBuilder plugins = new StringBuilder();
    private final StringConstants keys = new StringConstants();

    /** Libraries must be added in the order of their numbers. */
    void add(PluginClass plugin, FamilyGroup group) {
        int number = plugin.number();
        dlls.append("            case %s: return %d;\n".formatted(StringConstants.literals(plugin.dlls()), number));
        List<String> packages =
                group.families().stream().map(Family::packageName).distinct().toList();
        tables.append("            case %d: open(%s); return new %s();\n"
                .formatted(number, StringConstants.literals(packages), plugin.tableName()));
        plugins.append("            case %d: return new %s();\n".formatted(number, plugin.name()));
        group.names().forEach(name -> addKey(name, number));
        plugin.customKinds().forEach(identifier -> addKey(CUSTOM_KIND + identifier, number));
        plugin.weak().forEach(name -> addKey(WEAK + name, number));
    }

    private void addKey(String key, int library) {
        keys.add(key, new String(new int[] {key.length(), library}, 0, 2) + key);
    }

    /** @param size the number of libraries, with those of the base */
    String named(String qualifiedName, String base, int size) {
        int dot = qualifiedName.lastIndexOf('.');
        return """
                package %1$s;

                import org.bactrian.primitives.spi.Plugin;
                import org.bactrian.primitives.spi.PrimitiveTable;

                /** Generated: the libraries of this module, after those of the superclass. */
                public class %2$s extends %3$s {
                    public static final int %4$s = %5$d;

                    public %2$s() {}

                    @Override
                    public int size() {
                        return %4$s;
                    }

                    @Override
                    public int withDll(String name) {
                        switch (name) {
                %6$s            default: return super.withDll(name);
                        }
                    }

                    @Override
                    public PrimitiveTable primitives(int library) {
                        switch (library) {
                %7$s            default: return super.primitives(library);
                        }
                    }

                    /**
                     * Opens packages to the module of the subclass in use, which lets compiled code call their bridges.
                     * So this module's descriptor need not name its libraries.
                     */
                    private void open(String... packages) {
                        for (String name : packages) {
                            %2$s.class.getModule().addOpens(name, getClass().getModule());
                        }
                    }

                    @Override
                    public Plugin newPlugin(int library) {
                        switch (library) {
                %8$s            default: return super.newPlugin(library);
                        }
                    }

                    @Override
                    protected String bucket(int hashCode) {
                        return super.bucket(hashCode).concat(Keys.bucket(hashCode & %9$d));
                    }

                    /** A class of its own, which a program that names its libraries never loads. */
                    private static final class Keys {
                        static String bucket(int index) {
                            switch (index) {
                %10$s            default: return "";
                            }
                        }
                    }
                }
                """.formatted(
                        qualifiedName.substring(0, dot),
                        qualifiedName.substring(dot + 1),
                        base,
                        SIZE,
                        size,
                        dlls,
                        tables,
                        plugins,
                        StringConstants.BUCKETS - 1,
                        keys.cases());
    }
}
