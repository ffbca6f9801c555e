package org.bactrian.primitives.io;

import java.io.NotSerializableException;
import org.bactrian.os.Descriptors;
import org.bactrian.primitives.spi.Caller;

/**
 * Sends what is written to two channels' descriptors to the file of a third, as test frameworks do with the standard
 * output and error during a test. It flushes nothing.
 */
public final class OutputCapture {
    private static final int NONE = -1;

    // Copies of the two descriptors as they were before.
    private volatile int output = NONE;
    private volatile int error = NONE;

    /** It is a safepoint, and raises {@code Sys_error}. */
    public void begin(Caller caller, long targetChannel, long outputChannel, long errorChannel) {
        Descriptors descriptors = caller.os().descriptors();
        int outputTarget = Channel.descriptorOf(caller.memory(), outputChannel);
        int errorTarget = Channel.descriptorOf(caller.memory(), errorChannel);
        int capturing = Channel.descriptorOf(caller.memory(), targetChannel);
        SystemCalls.run(caller, () -> {
            output = descriptors.duplicate(outputTarget, false);
            error = descriptors.duplicate(errorTarget, false);
            descriptors.duplicateTo(capturing, outputTarget, false);
            descriptors.duplicateTo(capturing, errorTarget, false);
        });
    }

    /** Undoes the last {@link #begin}. It is a safepoint, and raises {@code Sys_error}. */
    public void end(Caller caller, long outputChannel, long errorChannel) {
        Descriptors descriptors = caller.os().descriptors();
        int outputTarget = Channel.descriptorOf(caller.memory(), outputChannel);
        int errorTarget = Channel.descriptorOf(caller.memory(), errorChannel);
        SystemCalls.run(caller, () -> {
            descriptors.duplicateTo(output, outputTarget, false);
            descriptors.duplicateTo(error, errorTarget, false);
            descriptors.close(output);
            descriptors.close(error);
            output = NONE;
            error = NONE;
        });
    }

    /** A machine can be copied only while it captures nothing, and then there is nothing to save. */
    public void checkIdle(String library) throws NotSerializableException {
        if (output != NONE) {
            throw new NotSerializableException("output that " + library + " is capturing");
        }
    }
}
