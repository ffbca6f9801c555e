package org.bactrian.primitives.io;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.NotSerializableException;
import org.bactrian.os.Descriptors;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Plugin;

/**
 * The library of a test framework. During a test it sends what is written to two channels' descriptors, which are the
 * standard output and error, to the file of a third. It flushes nothing.
 */
public abstract class OutputCapture implements Plugin {
    private static final int NONE = -1;

    // Copies of the two descriptors as they were before.
    private volatile int output = NONE;
    private volatile int error = NONE;

    protected OutputCapture() {}

    /** It is a safepoint, and raises {@code Sys_error}. */
    public final void begin(Caller caller, long targetChannel, long outputChannel, long errorChannel) {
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
    public final void end(Caller caller, long outputChannel, long errorChannel) {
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
    @Override
    public final void save(DataOutput target) throws NotSerializableException {
        if (output != NONE) {
            throw new NotSerializableException("output that " + name() + " is capturing");
        }
    }

    @Override
    public final void restore(DataInput input) {}
}
