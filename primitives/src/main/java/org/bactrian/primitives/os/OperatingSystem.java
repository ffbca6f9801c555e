package org.bactrian.primitives.os;

import org.jspecify.annotations.Nullable;

/** The world outside one machine. */
public interface OperatingSystem extends AutoCloseable {
    byte @Nullable [] getenv(byte[] name);

    /** Writes a message of the runtime's own to the machine's standard error, and ignores a failure. */
    void report(byte[] message);

    @Override
    void close();
}
