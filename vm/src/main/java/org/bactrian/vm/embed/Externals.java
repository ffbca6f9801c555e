package org.bactrian.vm.embed;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import org.bactrian.CustomType;
import org.bactrian.External;
import org.bactrian.Library;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.primitives.spi.Binding;
import org.bactrian.vm.VmOptions;
import org.bactrian.vm.threads.VmThread;

/** The primitives and custom types of some users' libraries, checked once for any number of machines. */
public final class Externals {
    private final List<CustomDefinition<?>> customTypes = new ArrayList<>();
    private final Map<String, Binding> bindings = new TreeMap<>();
    private final Decoders decoders = new Decoders(customTypes);

    /** Not the host itself, which the machine would close as it closes any state that can be. */
    private record Attachment(Host host) {}

    /** @throws IllegalArgumentException if a library is empty, two things have one name, or a type has no conversion */
    public Externals(List<Library> libraries) {
        for (Library library : libraries) {
            library.customTypes().forEach(this::add);
        }
        for (Library library : libraries) {
            List<Method> methods = externalMethods(library.getClass());
            if (methods.isEmpty() && library.customTypes().isEmpty()) {
                throw new IllegalArgumentException(
                        library.getClass().getName() + " has no @External method and no custom type");
            }
            methods.forEach(method -> add(library, method));
        }
    }

    /**
     * The libraries that are declared as services.
     *
     * @throws IllegalArgumentException if one cannot be made
     */
    public static List<Library> discover(ClassLoader loader) {
        List<Library> libraries = new ArrayList<>();
        try {
            ServiceLoader.load(Library.class, loader).forEach(libraries::add);
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new IllegalArgumentException(
                    "cannot load a library: " + e.getMessage() + (e.getCause() == null ? "" : ": " + e.getCause()), e);
        }
        return libraries;
    }

    private void add(CustomType<?> type) {
        if (!(type instanceof CustomDefinition<?> added)) {
            throw new IllegalArgumentException("a custom type must come from CustomType.of");
        }
        if (customTypes.contains(added)) {
            return;
        }
        for (CustomDefinition<?> earlier : customTypes) {
            if (earlier.identifier().equals(added.identifier()) || earlier.type() == added.type()) {
                throw new IllegalArgumentException("the custom types " + earlier.identifier() + " and "
                        + added.identifier() + " have the same identifier or the same class");
            }
        }
        // An object takes the first type that it fits, so a subclass must come before its superclass.
        int place = 0;
        while (place < customTypes.size() && !customTypes.get(place).type().isAssignableFrom(added.type())) {
            place++;
        }
        customTypes.add(place, added);
    }

    private void add(Library library, Method method) {
        Binding added = new ExternalMethod(this, library, method);
        String name = method.getAnnotation(External.class).value();
        if (name.isEmpty() || name.startsWith("%") || name.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException(added + " has a name that no external can call");
        }
        Binding earlier = bindings.put(ByteStrings.encode(name), added);
        if (earlier != null) {
            throw new IllegalArgumentException(added + " has the same name as " + earlier);
        }
    }

    /** An overriding method may repeat the annotation. */
    private static List<Method> externalMethods(Class<?> library) {
        List<Method> methods = new ArrayList<>();
        Set<List<Object>> seen = new HashSet<>();
        for (Class<?> type = library; type != null; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                External external = method.getAnnotation(External.class);
                if (external != null
                        && !method.isBridge()
                        && seen.add(List.of(external.value(), method.getName(), List.of(method.getParameterTypes())))) {
                    methods.add(method);
                }
            }
        }
        return methods;
    }

    public boolean isEmpty() {
        return bindings.isEmpty() && customTypes.isEmpty();
    }

    /** The names of the primitives, in order, with one character for each byte. */
    public List<String> names() {
        return List.copyOf(bindings.keySet());
    }

    /** Gives the primitives and types to every machine that is made with these options. */
    public VmOptions addTo(VmOptions options) {
        return options.bindings(bindings).prologue(this::hostOf);
    }

    Host hostOf(VmThread thread) {
        return thread.state(Attachment.class, _ -> new Attachment(new Host(thread, this)))
                .host();
    }

    Decoders decoders() {
        return decoders;
    }

    List<CustomDefinition<?>> customTypes() {
        return customTypes;
    }
}
