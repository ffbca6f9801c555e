package org.bactrian.processor;

import java.util.List;

/**
 * A checked {@code @Replaces} class.
 *
 * @param number the library's number in the index
 */
record PluginClass(
        int number,
        String packageName,
        String simpleName,
        List<String> dlls,
        List<String> customKinds,
        List<String> weak) {
    String name() {
        return packageName + "." + simpleName;
    }

    String tableName() {
        return name() + "Table";
    }

    /** Whether the primitives of this package are the library's. */
    boolean owns(String otherPackage) {
        return otherPackage.equals(packageName) || otherPackage.startsWith(packageName + ".");
    }
}
