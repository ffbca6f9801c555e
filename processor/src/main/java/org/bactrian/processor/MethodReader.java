package org.bactrian.processor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Checks an annotated method's signature and reads it into a {@link PrimitiveMethod}. */
final class MethodReader {
    static final String PRIMITIVE = "org.bactrian.primitives.spi.Primitive";
    private static final String INT = "org.bactrian.primitives.spi.Int";
    private static final String BOXED = "org.bactrian.primitives.spi.Unboxed";
    private static final String CALLER = "org.bactrian.primitives.spi.Caller";
    private static final String MEMORY = "org.bactrian.gc.Memory";

    private final Elements elements;
    private final Types types;

    MethodReader(ProcessingEnvironment environment) {
        elements = environment.getElementUtils();
        types = environment.getTypeUtils();
    }

    PrimitiveMethod read(ExecutableElement method) throws InvalidDeclarationException {
        require(method.getModifiers().contains(Modifier.STATIC), "a primitive must be static");
        for (Element outer = method; outer.getKind() != ElementKind.PACKAGE; outer = enclosing(outer)) {
            require(!outer.getModifiers().contains(Modifier.PRIVATE), "a primitive must be visible in its package");
        }
        for (TypeMirror thrown : method.getThrownTypes()) {
            require(is(thrown, "java.lang.RuntimeException"), "a primitive cannot throw the checked " + thrown);
        }
        Map<String, Object> settings = annotation(method, PRIMITIVE);
        int since = ordinal(setting(settings, "since"));
        int until = ordinal(setting(settings, "until"));
        require(since <= until, "'since' is after 'until'");

        List<? extends VariableElement> parameters = method.getParameters();
        TypeMirror first = parameters.isEmpty()
                ? types.getNoType(TypeKind.NONE)
                : parameters.getFirst().asType();
        String context = context(first);
        List<Conversion> arguments = new ArrayList<>();
        for (VariableElement parameter : parameters.subList(context.isEmpty() ? 0 : 1, parameters.size())) {
            arguments.add(conversion(parameter, parameter.asType()));
        }
        require(!arguments.isEmpty(), "a primitive takes at least one OCaml argument, if only unit");
        return new PrimitiveMethod(
                method.getSimpleName().toString(),
                names(setting(settings, "value")),
                since,
                until,
                (String) setting(settings, "library"),
                (Boolean) setting(settings, "leaf") || !is(first, CALLER),
                context,
                arguments,
                conversion(method, method.getReturnType()));
    }

    private static List<String> names(Object values) throws InvalidDeclarationException {
        List<String> names = new ArrayList<>();
        for (Object value : (List<?>) values) {
            String name = ((AnnotationValue) value).getValue().toString();
            require(name.matches("[A-Za-z_][A-Za-z0-9_]*"), "\"" + name + "\" is not a C identifier");
            names.add(name);
        }
        require(!names.isEmpty(), "a primitive needs a name");
        return names;
    }

    private String context(TypeMirror first) {
        if (is(first, CALLER)) {
            return cast(first, CALLER) + "caller";
        }
        return is(first, MEMORY) ? cast(first, MEMORY) + "caller.memory()" : "";
    }

    private String cast(TypeMirror wanted, String given) {
        String name = ((TypeElement) types.asElement(wanted)).getQualifiedName().toString();
        return name.equals(given) ? "" : "(" + name + ") ";
    }

    private Conversion conversion(Element element, TypeMirror type) throws InvalidDeclarationException {
        boolean untagged = isAnnotated(element, INT);
        boolean boxed = isAnnotated(element, BOXED);
        String subject = element.getKind() == ElementKind.METHOD ? "the result" : "parameter " + element;
        TypeKind kind = type.getKind();
        if (untagged || boxed) {
            require(untagged != boxed, subject + " cannot be both @Int and @Unboxed");
            require(kind == TypeKind.LONG || kind == TypeKind.INT, subject + " must be a long or an int");
            Conversion conversion = untagged
                    ? Conversion.INT
                    : Conversion.boxed(
                            setting(annotation(element, BOXED), "value").toString());
            return kind == TypeKind.INT ? conversion.narrowed() : conversion;
        }
        return switch (kind) {
            case LONG -> Conversion.RAW;
            case VOID -> Conversion.UNIT;
            case BOOLEAN -> Conversion.BOOL;
            case DOUBLE -> Conversion.FLOAT;
            case INT -> throw new InvalidDeclarationException(subject + " is an int: mark it @Int or @Unboxed");
            default -> {
                TypeMirror bytes = types.getArrayType(types.getPrimitiveType(TypeKind.BYTE));
                require(types.isSameType(type, bytes), subject + " has the type " + type + ", which OCaml lacks");
                yield Conversion.STRING;
            }
        };
    }

    private boolean is(TypeMirror type, String supertype) {
        return type.getKind() == TypeKind.DECLARED
                && types.isSubtype(type, elements.getTypeElement(supertype).asType());
    }

    private static boolean isAnnotated(Element element, String name) {
        return element.getAnnotationMirrors().stream().anyMatch(mirror -> isNamed(mirror, name));
    }

    private static boolean isNamed(AnnotationMirror mirror, String name) {
        return mirror.getAnnotationType().toString().equals(name);
    }

    private Map<String, Object> annotation(Element element, String name) {
        Map<String, Object> settings = new HashMap<>();
        for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
            if (isNamed(mirror, name)) {
                elements.getElementValuesWithDefaults(mirror)
                        .forEach(
                                (key, value) -> settings.put(key.getSimpleName().toString(), value.getValue()));
            }
        }
        return settings;
    }

    private static Object setting(Map<String, Object> settings, String key) throws InvalidDeclarationException {
        Object value = settings.get(key);
        if (value == null || value.equals("<error>")) {
            throw new InvalidDeclarationException("the annotation's '" + key + "' is missing or wrong");
        }
        return value;
    }

    private static int ordinal(Object constant) {
        return enclosing((Element) constant).getEnclosedElements().stream()
                .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
                .toList()
                .indexOf((Element) constant);
    }

    static Element enclosing(Element element) {
        return Objects.requireNonNull(element.getEnclosingElement());
    }

    private static void require(boolean condition, String message) throws InvalidDeclarationException {
        if (!condition) {
            throw new InvalidDeclarationException(message);
        }
    }
}
