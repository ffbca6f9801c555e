package org.bactrian.vm.translator;

import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.vm.code.Scope;
import org.jspecify.annotations.Nullable;

/** What a slot holds. */
enum Form {
    VALUE(null),
    /** Nothing: the slot belongs to a {@link Scope}. */
    VOID(null),
    /** The bits of a float that has not been boxed yet. */
    FLOAT(null),
    INT32(BoxedInteger.INT32),
    INT64(BoxedInteger.INT64),
    NATIVEINT(BoxedInteger.NATIVEINT);

    private final @Nullable BoxedInteger boxedInteger;

    Form(@Nullable BoxedInteger boxedInteger) {
        this.boxedInteger = boxedInteger;
    }

    /** The form of the boxed integers that have this custom identifier. */
    static Form ofBoxedInteger(String identifier) {
        for (Form form : values()) {
            if (form.boxedInteger != null && form.boxedInteger.identifier().equals(identifier)) {
                return form;
            }
        }
        throw new IllegalArgumentException(identifier);
    }

    boolean isRaw() {
        return this != VALUE && this != VOID;
    }

    @Nullable
    BoxedInteger boxedInteger() {
        return boxedInteger;
    }

    long box(Memory memory, long bits) {
        return boxedInteger == null ? memory.block(Tag.DOUBLE, bits) : boxedInteger.box(memory, bits);
    }

    /** The field of a box that holds the raw bits. */
    int field() {
        return this == FLOAT ? 0 : 1;
    }
}
