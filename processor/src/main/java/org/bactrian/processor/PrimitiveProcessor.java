package org.bactrian.processor;

import static org.bactrian.processor.InvalidDeclarationException.require;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.annotation.processing.SupportedOptions;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;

/**
 * Writes a bridge for each class with primitives, a table for each library, and what these options name:
 *
 * <ul>
 *   <li>{@code -Abactrian.table}: the table of the module's primitives that belong to no library;
 *   <li>{@code -Abactrian.index}: the index of the module's libraries, which extends the index of a module below if
 *       {@code -Abactrian.index.base} names one.
 * </ul>
 *
 * <p>It asks for every annotation so that it also runs on a module with no primitive.
 */
@SupportedAnnotationTypes("*")
@SupportedOptions({PrimitiveProcessor.TABLE_OPTION, PrimitiveProcessor.INDEX_OPTION, PrimitiveProcessor.BASE_OPTION})
public final class PrimitiveProcessor extends AbstractProcessor {
    static final String TABLE_OPTION = "bactrian.table";
    static final String INDEX_OPTION = "bactrian.index";
    static final String BASE_OPTION = "bactrian.index.base";

    private static final int NO_LIBRARY = -1;

    private final FamilyGroup runtime = new FamilyGroup();

    /** In the order of their numbers. */
    private final Map<PluginClass, FamilyGroup> libraries = new LinkedHashMap<>();

    private boolean written;

    public PrimitiveProcessor() {}

    @Override
    public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        String table = processingEnv.getOptions().get(TABLE_OPTION);
        String index = processingEnv.getOptions().get(INDEX_OPTION);
        if (written || (table == null && index == null)) {
            return false;
        }
        written = true;
        String base = processingEnv.getOptions().getOrDefault(BASE_OPTION, IndexSource.ROOT);
        int first = sizeOf(base);
        DeclarationReader reader = new DeclarationReader(processingEnv);
        readLibraries(round, reader, first, index != null);
        readPrimitives(round, reader, table != null);
        if (table != null) {
            writeTable(table, runtime, NO_LIBRARY);
        }
        if (index != null) {
            IndexSource source = new IndexSource();
            libraries.forEach((plugin, group) -> {
                writeTable(plugin.tableName(), group, plugin.number());
                source.add(plugin, group);
            });
            write(index, source.named(index, base, first + libraries.size()));
        }
        return false;
    }

    /** The number of libraries in an index that has been compiled already. A missing one is left to the compiler. */
    private int sizeOf(String index) {
        TypeElement type = processingEnv.getElementUtils().getTypeElement(index);
        if (type != null) {
            for (VariableElement field : ElementFilter.fieldsIn(type.getEnclosedElements())) {
                if (field.getSimpleName().contentEquals(IndexSource.SIZE)
                        && field.getConstantValue() instanceof Integer size) {
                    return size;
                }
            }
        }
        return 0;
    }

    private void readLibraries(RoundEnvironment round, DeclarationReader reader, int first, boolean hasIndex) {
        List<TypeElement> types = new ArrayList<>(ElementFilter.typesIn(annotated(round, DeclarationReader.REPLACES)));
        types.sort(Comparator.comparing(type -> type.getQualifiedName().toString()));
        for (TypeElement type : types) {
            try {
                require(hasIndex, "this module has no index of libraries: set -A" + INDEX_OPTION);
                PluginClass plugin = reader.read(type, first + libraries.size());
                for (PluginClass other : libraries.keySet()) {
                    require(
                            !other.owns(plugin.packageName()) && !plugin.owns(other.packageName()),
                            "a library needs a package of its own, apart from that of " + other.name());
                    require(
                            Collections.disjoint(plugin.dlls(), other.dlls()),
                            other.name() + " replaces the same C library");
                }
                libraries.put(plugin, new FamilyGroup());
            } catch (InvalidDeclarationException e) {
                processingEnv.getMessager().printError(e.getMessage(), type);
            }
        }
    }

    private void readPrimitives(RoundEnvironment round, DeclarationReader reader, boolean hasTable) {
        for (ExecutableElement method : ElementFilter.methodsIn(annotated(round, DeclarationReader.PRIMITIVE))) {
            TypeElement owner = (TypeElement) DeclarationReader.enclosing(method);
            String packageName = reader.packageOf(owner);
            PluginClass plugin = libraries.keySet().stream()
                    .filter(candidate -> candidate.owns(packageName))
                    .findFirst()
                    .orElse(null);
            try {
                require(plugin != null || hasTable, "a library's package needs a @Replaces class");
                FamilyGroup group = plugin == null ? runtime : Objects.requireNonNull(libraries.get(plugin));
                group.add(
                        reader.read(method, plugin),
                        packageName,
                        owner.getQualifiedName().toString());
            } catch (InvalidDeclarationException e) {
                processingEnv.getMessager().printError(e.getMessage(), method);
            }
        }
    }

    private Set<? extends Element> annotated(RoundEnvironment round, String annotation) {
        return round.getElementsAnnotatedWith(processingEnv.getElementUtils().getTypeElement(annotation));
    }

    private void writeTable(String name, FamilyGroup group, int library) {
        group.families().forEach(family -> write(family.bridgeName(), BridgeSource.of(family)));
        write(name, new TableSource(group.families(), library).named(name));
    }

    private void write(String className, String source) {
        try (Writer writer =
                processingEnv.getFiler().createSourceFile(className).openWriter()) {
            writer.write(source);
        } catch (IOException e) {
            processingEnv.getMessager().printError("cannot write " + className + ": " + e.getMessage());
        }
    }
}
