package org.bactrian.vm.embed;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the records of one class apart, and puts them together. */
final class RecordShape {
    private static final ClassValue<RecordShape> SHAPES = new ClassValue<>() {
        @Override
        protected RecordShape computeValue(Class<?> type) {
            return new RecordShape(type);
        }
    };

    private final List<Method> accessors;
    private final Constructor<?> constructor;
    private final boolean allFloats;

    private RecordShape(Class<?> type) {
        accessors = Arrays.stream(type.getRecordComponents())
                .map(RecordComponent::getAccessor)
                .map(RecordShape::accessible)
                .toList();
        if (accessors.isEmpty()) {
            throw new IllegalArgumentException(type.getName() + " has no components, which no OCaml record lacks");
        }
        Class<?>[] types = accessors.stream().map(Method::getReturnType).toArray(Class<?>[]::new);
        allFloats =
                List.of(double.class, Double.class, float.class, Float.class).containsAll(List.of(types));
        try {
            constructor = accessible(type.getDeclaredConstructor(types));
        } catch (NoSuchMethodException e) {
            throw new IllegalArgumentException(type.getName() + " has no canonical constructor", e);
        }
    }

    static RecordShape of(Class<?> type) {
        return SHAPES.get(type);
    }

    /** @throws IllegalArgumentException if its module keeps Bactrian out */
    static <T extends AccessibleObject> T accessible(T member) {
        if (!member.trySetAccessible()) {
            throw new IllegalArgumentException(
                    member + " is not accessible: its module must open its package to org.bactrian.vm");
        }
        return member;
    }

    int size() {
        return accessors.size();
    }

    /** Whether OCaml stores a record of these types flat. */
    boolean isAllFloats() {
        return allFloats;
    }

    Type type(int index) {
        return accessors.get(index).getGenericReturnType();
    }

    @Nullable
    Object component(Record record, int index) {
        try {
            return accessors.get(index).invoke(record);
        } catch (ReflectiveOperationException e) {
            throw unchecked(e);
        }
    }

    Object create(Object[] components) {
        try {
            return constructor.newInstance(components);
        } catch (ReflectiveOperationException e) {
            throw unchecked(e);
        }
    }

    private static RuntimeException unchecked(ReflectiveOperationException failure) {
        return failure instanceof InvocationTargetException && failure.getCause() instanceof RuntimeException cause
                ? cause
                : new IllegalStateException(failure);
    }
}
