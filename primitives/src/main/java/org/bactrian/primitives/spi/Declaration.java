package org.bactrian.primitives.spi;

import org.bactrian.loader.format.Release;

/**
 * One row of a generated {@link PrimitiveTable}.
 *
 * @param library the library's number in the {@link LibraryIndex}, or {@link LibraryIndex#NONE} for the runtime itself
 * @param family the number that {@link PrimitiveTable#bind} knows the declaring class by
 * @param member the method's number within its family
 * @param bridgeClass the binary name of a public class with the method {@code public static long NAME(Caller,
 *     long...)}, which converts and calls
 */
public record Declaration(
        String name,
        int arity,
        Release since,
        Release until,
        int library,
        boolean leaf,
        boolean systemCall,
        int family,
        int member,
        String bridgeClass,
        String bridgeMethod) {

    public boolean isIn(Release release) {
        return release.isBetween(since, until);
    }
}
