package org.bactrian.processor;

import static org.bactrian.processor.InvalidDeclarationException.require;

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
import org.jspecify.annotations.Nullable;

/** Checks annotated methods and classes, and reads them into {@link PrimitiveMethod}s and {@link PluginClass}es. */
final class DeclarationReader {
    static final String PRIMITIVE = "org.bactrian.primitives.spi.Primitive";
    static final String REPLACES = "org.bactrian.primitives.spi.Replaces";
    private static final String PLUGIN = "org.bactrian.primitives.spi.Plugin";
    private static final String INT = "org.bactrian.primitives.spi.Int";
    private static final String BOXED = "org.bactrian.primitives.spi.Unboxed";
    private static final String CALLER = "org.bactrian.primitives.spi.Caller";
    private static final String MEMORY = "org.bactrian.gc.Memory";

    private final Elements elements;
    private final Types types;

    DeclarationReader(ProcessingEnvironment environment) {
        elements = environment.getElementUtils();
        types = environment.getTypeUtils();
    }

    PluginClass read(TypeElement type, int number) throws InvalidDeclarationException {
        require(is(type.asType(), PLUGIN), "a @Replaces class must implement Plugin");
        require(
                type.getModifiers().contains(Modifier.PUBLIC) && enclosing(type).getKind() == ElementKind.PACKAGE,
                "a @Replaces class must be public, and not nested");
        Map<String, Object> settings = annotation(type, REPLACES);
        List<String> dlls = strings(setting(settings, "dlls"));
        require(!dlls.isEmpty(), "a library needs the name of a C library");
        for (String dll : dlls) {
            require(dll.matches("dll[^./]+"), "\"" + dll + "\" is not a name such as dllunix");
        }
        List<String> customKinds = strings(setting(settings, "customKinds"));
        return new PluginClass(
                number,
                packageOf(type),
                type.getSimpleName().toString(),
                dlls,
                customKinds,
                strings(setting(settings, "weak")));
    }

    String packageOf(TypeElement type) {
        return elements.getPackageOf(type).getQualifiedName().toString();
    }

    /** Reads a primitive of this library, or of the runtime if that is null. */
    PrimitiveMethod read(ExecutableElement method, @Nullable PluginClass library) throws InvalidDeclarationException {
        require(method.getModifiers().contains(Modifier.STATIC), "a primitive must be static");
        for (Element outer = method; outer.getKind() != ElementKind.PACKAGE; outer = enclosing(outer)) {
            require(!outer.getModifiers().contains(Modifier.PRIVATE), "a primitive must be visible in its package");
        }
        for (TypeMirror thrown : method.getThrownTypes()) {
            require(is(thrown, "java.lang.RuntimeException"), "a primitive cannot throw the checked " + thrown);
        }
        Map<String, Object> settings = annotation(method, PRIMITIVE);
        Element oldest = (Element) setting(settings, "since");
        List<? extends Element> releases = constantsBeside(oldest);
        List<?> newest = (List<?>) setting(settings, "until");
        require(newest.size() <= 1, "'until' is one release");
        int since = releases.indexOf(oldest);
        int until = newest.isEmpty()
                ? releases.size() - 1
                : releases.indexOf((Element) ((AnnotationValue) newest.getFirst()).getValue());
        require(since <= until, "'since' is after 'until'");

        List<? extends VariableElement> parameters = method.getParameters();
        TypeMirror first = parameters.isEmpty()
                ? types.getNoType(TypeKind.NONE)
                : parameters.getFirst().asType();
        List<String> context = new ArrayList<>();
        if (is(first, CALLER)) {
            context.add(cast(first, CALLER) + "caller");
        } else if (is(first, MEMORY)) {
            context.add(cast(first, MEMORY) + "caller.memory()");
        }
        if (context.size() < parameters.size()
                && is(parameters.get(context.size()).asType(), PLUGIN)) {
            context.add(state(parameters.get(context.size()).asType(), library));
        }
        List<Conversion> arguments = new ArrayList<>();
        for (VariableElement parameter : parameters.subList(context.size(), parameters.size())) {
            arguments.add(conversion(parameter, parameter.asType()));
        }
        require(!arguments.isEmpty(), "a primitive takes at least one OCaml argument, if only unit");
        return new PrimitiveMethod(
                method.getSimpleName().toString(),
                names(setting(settings, "value")),
                since,
                until,
                (Boolean) setting(settings, "leaf") || !is(first, CALLER),
                (Boolean) setting(settings, "systemCall"),
                context,
                arguments,
                conversion(method, method.getReturnType()));
    }

    private static List<String> names(Object values) throws InvalidDeclarationException {
        List<String> names = strings(values);
        for (String name : names) {
            require(name.matches("[A-Za-z_][A-Za-z0-9_]*"), "\"" + name + "\" is not a C identifier");
        }
        require(!names.isEmpty(), "a primitive needs a name");
        return names;
    }

    private static List<String> strings(Object values) {
        return ((List<?>) values)
                .stream()
                        .map(value -> ((AnnotationValue) value).getValue().toString())
                        .toList();
    }

    private String state(TypeMirror type, @Nullable PluginClass library) throws InvalidDeclarationException {
        if (library == null || !type.toString().equals(library.name())) {
            throw new InvalidDeclarationException("a primitive may take only its own library's Plugin");
        }
        return cast(type, PLUGIN) + "caller.plugin(" + library.number() + ")";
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

    private static List<? extends Element> constantsBeside(Element constant) {
        return enclosing(constant).getEnclosedElements().stream()
                .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
                .toList();
    }

    static Element enclosing(Element element) {
        return Objects.requireNonNull(element.getEnclosingElement());
    }
}
