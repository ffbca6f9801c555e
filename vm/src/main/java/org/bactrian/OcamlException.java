package org.bactrian;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An OCaml exception. Its message reads as OCaml prints it, such as {@code Failure("empty")}, and its stack trace begins
 * with the OCaml frames. If it stands for what a Java primitive threw, that is its cause.
 *
 * <p>A primitive raises one by throwing it: see {@link Machine#exception(String, Object...)}.
 */
public final class OcamlException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** See {@link #name()}. */
    private final String name;

    /** See {@link #backtrace()}. */
    private final String backtrace;

    private final transient Value value;
    private final transient List<Value> arguments;

    /** Takes the parts as they are. To make an exception for OCaml, use {@link Machine#exception(Value)}. */
    public OcamlException(
            String message,
            String name,
            Value value,
            List<Value> arguments,
            String backtrace,
            @Nullable Throwable cause) {
        super(message, cause);
        this.name = name;
        this.value = value;
        this.arguments = List.copyOf(arguments);
        this.backtrace = backtrace;
    }

    /** The constructor's name, with its module's: {@code Not_found}, or {@code Calculator.Syntax_error}. */
    public String name() {
        return name;
    }

    /** The constructor's arguments, as long-lived handles. */
    public List<Value> arguments() {
        return arguments;
    }

    /** The value of type {@code exn}, as a long-lived handle. */
    public Value value() {
        return value;
    }

    /** The lines that {@code Printexc.get_backtrace} would give. They name places only in code compiled with -g. */
    public String backtrace() {
        return backtrace;
    }
}
