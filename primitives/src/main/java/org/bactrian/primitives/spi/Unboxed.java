package org.bactrian.primitives.spi;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.bactrian.gc.BoxedInteger;

/** Marks a primitive's {@code long} or {@code int} parameter or result as the contents of a boxed integer. */
@Retention(RetentionPolicy.SOURCE)
@Target({ElementType.PARAMETER, ElementType.METHOD})
public @interface Unboxed {
    BoxedInteger value();
}
