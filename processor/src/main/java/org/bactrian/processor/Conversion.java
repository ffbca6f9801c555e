package org.bactrian.processor;

/**
 * How a Java type stands for an OCaml value, as two templates for Java expressions.
 *
 * @param fromValue reads the value {@code %s}
 * @param toValue makes the value for the Java result {@code %s}
 */
record Conversion(String fromValue, String toValue) {
    static final Conversion RAW = new Conversion("%s", "%s");
    static final Conversion UNIT = new Conversion("", "Values.UNIT");
    static final Conversion INT = new Conversion("Values.toInt(%s)", "Values.ofInt(%s)");
    static final Conversion BOOL = new Conversion("%s != Values.FALSE", "Values.ofBool(%s)");
    static final Conversion FLOAT =
            new Conversion("caller.memory().doubleField(%s, 0)", "caller.memory().boxDouble(%s)");
    static final Conversion STRING =
            new Conversion("Strings.toBytes(caller.memory(), %s)", "Strings.of(caller.memory(), %s)");

    static Conversion boxed(String kind) {
        return new Conversion(
                "BoxedInteger.unbox(caller.memory(), %s)", "BoxedInteger." + kind + ".box(caller.memory(), %s)");
    }

    /** The same conversion for an {@code int} in place of a {@code long}. */
    Conversion narrowed() {
        return new Conversion("(int) " + fromValue, toValue);
    }
}
