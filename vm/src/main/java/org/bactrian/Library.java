package org.bactrian;

import java.util.List;

/**
 * Primitives for OCaml: the {@link External} methods, static or not, of the implementing class and its superclasses.
 *
 * <p>Give an instance to {@link MachineBuilder#library}. For the command line's {@code --primitives JAR}, make the class
 * public and name it in the jar's {@code META-INF/services/org.bactrian.Library}.
 */
public interface Library {
    /** The Java classes that its primitives hand to OCaml as values of abstract types. */
    default List<CustomType<?>> customTypes() {
        return List.of();
    }
}
