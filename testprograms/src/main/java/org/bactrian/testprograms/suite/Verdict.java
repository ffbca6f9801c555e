package org.bactrian.testprograms.suite;

/** The class that a test fell into and, if it did not pass, what went wrong. */
public record Verdict(Category category, String explanation) {
    public Verdict(Category category) {
        this(category, "");
    }
}
