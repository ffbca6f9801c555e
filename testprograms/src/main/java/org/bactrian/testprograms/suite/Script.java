package org.bactrian.testprograms.suite;

import java.util.List;

/** The header of a test: statements that run in order and then, unless one stopped them, independent branches. */
record Script(List<Statement> statements, List<Script> branches) {
    sealed interface Statement {}

    record Assign(String variable, String value) implements Statement {}

    record Append(String variable, String value) implements Statement {}

    record Unset(String variable) implements Statement {}

    /** Applies a named set of settings, most often those that link a library. */
    record Include(String name) implements Statement {}

    /** Does something, or tests a condition that the rest depends on. */
    record Action(String name) implements Statement {}
}
