package org.bactrian.processor;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.annotation.processing.SupportedOptions;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/**
 * Writes a bridge for each class with primitives, and the module's table under the name that {@code
 * -Abactrian.table} gives. It asks for every annotation so that it also runs on a module with no primitive.
 */
@SupportedAnnotationTypes("*")
@SupportedOptions(PrimitiveProcessor.TABLE_OPTION)
public final class PrimitiveProcessor extends AbstractProcessor {
    static final String TABLE_OPTION = "bactrian.table";

    /** Keeps a bridge's {@code call} far below the 8,000 bytes past which HotSpot compiles no method. */
    private static final int MAXIMUM_MEMBERS = 200;

    /** Sorted, so that the output does not depend on the order of the source files. */
    private final Map<String, Family> families = new TreeMap<>();

    private final Map<String, List<Claim>> claims = new HashMap<>();
    private boolean written;

    private record Claim(Family family, PrimitiveMethod method) {}

    public PrimitiveProcessor() {}

    @Override
    public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        String table = processingEnv.getOptions().get(TABLE_OPTION);
        if (written || table == null) {
            return false;
        }
        written = true;
        MethodReader reader = new MethodReader(processingEnv);
        TypeElement primitive = processingEnv.getElementUtils().getTypeElement(MethodReader.PRIMITIVE);
        for (ExecutableElement method : ElementFilter.methodsIn(round.getElementsAnnotatedWith(primitive))) {
            try {
                add(reader.read(method), (TypeElement) MethodReader.enclosing(method));
            } catch (InvalidDeclarationException e) {
                processingEnv.getMessager().printError(e.getMessage(), method);
            }
        }
        families.values().forEach(family -> write(family.bridgeName(), BridgeSource.of(family)));
        write(table, new TableSource(List.copyOf(families.values())).named(table));
        return false;
    }

    private void add(PrimitiveMethod method, TypeElement owner) throws InvalidDeclarationException {
        String packageName = processingEnv
                .getElementUtils()
                .getPackageOf(owner)
                .getQualifiedName()
                .toString();
        Family family = families.computeIfAbsent(
                owner.getQualifiedName().toString(),
                name -> new Family(packageName, name.substring(packageName.length() + 1)));
        if (family.members().size() == MAXIMUM_MEMBERS) {
            throw new InvalidDeclarationException("a class may declare at most " + MAXIMUM_MEMBERS + " primitives");
        }
        for (String name : method.names()) {
            claim(name, new Claim(family, method));
        }
        family.members().add(method);
    }

    private void claim(String name, Claim claim) throws InvalidDeclarationException {
        List<Claim> earlier = claims.computeIfAbsent(name, _ -> new ArrayList<>());
        for (Claim other : earlier) {
            if (other.method().sharesReleaseWith(claim.method())) {
                throw new InvalidDeclarationException("%s is also declared, for the same release, by %s.%s"
                        .formatted(
                                name, other.family().className(), other.method().javaName()));
            }
        }
        earlier.add(claim);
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
