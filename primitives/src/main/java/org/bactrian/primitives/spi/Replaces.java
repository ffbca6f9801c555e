package org.bactrian.primitives.spi;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks the {@link Plugin} of a package. The build copies these names into the module's {@link LibraryIndex}. */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.TYPE)
public @interface Replaces {
    /** The C library's names in every release, as an executable lists them: {@code dllunix} for {@code dllunix.so}. */
    String[] dlls();

    /** The identifiers of its {@link Plugin#customKinds}. They are the C library's, and so never change. */
    String[] customKinds() default {};

    /** The primitives that are weak symbols in C. Linked statically, they give way to another library's. */
    String[] weak() default {};
}
