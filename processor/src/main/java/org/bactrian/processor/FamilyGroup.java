package org.bactrian.processor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The families of one table. Within a group, a name belongs to one method in each release. */
final class FamilyGroup {
    /** Keeps a bridge's {@code call} far below the 8,000 bytes past which HotSpot compiles no method. */
    private static final int MAXIMUM_MEMBERS = 200;

    /** Sorted, so that the output does not depend on the order of the source files. */
    private final Map<String, Family> families = new TreeMap<>();

    private final Map<String, List<Claim>> claims = new TreeMap<>();

    private record Claim(Family family, PrimitiveMethod method) {}

    List<Family> families() {
        return List.copyOf(families.values());
    }

    /** The names of all the primitives, in order. */
    Set<String> names() {
        return claims.keySet();
    }

    /** Adds a method of the class with this qualified name. */
    void add(PrimitiveMethod method, String packageName, String className) throws InvalidDeclarationException {
        Family family = families.computeIfAbsent(
                className, name -> new Family(packageName, name.substring(packageName.length() + 1)));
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
}
