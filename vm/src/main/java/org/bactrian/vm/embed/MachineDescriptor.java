package org.bactrian.vm.embed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.bactrian.Descriptor;
import org.bactrian.os.Descriptors;
import org.bactrian.os.OpenFile;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.SystemError;
import org.bactrian.primitives.io.SystemCalls;

/** A {@link Descriptor}. */
record MachineDescriptor(Host host, int number) implements Descriptor {
    static Descriptor open(Host host, Function<OperatingSystem, OpenFile> file) {
        try {
            return add(host, file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Descriptor copyOf(Host host, int nativeNumber) throws IOException {
        return add(host, os -> os.nativeBackEnd().copyOf(nativeNumber));
    }

    private static Descriptor add(Host host, Function<OperatingSystem, OpenFile> file) throws IOException {
        return new MachineDescriptor(host, call(host, os -> os.descriptors().add(file.apply(os), true)));
    }

    @Override
    public int read(byte[] bytes, int start, int length) throws IOException {
        Objects.checkFromIndexSize(start, length, bytes.length);
        int count = call(host, os -> os.descriptors().read(number, bytes, start, length));
        return count == 0 && length > 0 ? -1 : count;
    }

    @Override
    public int write(byte[] bytes, int start, int length) throws IOException {
        Objects.checkFromIndexSize(start, length, bytes.length);
        return call(host, os -> os.descriptors().write(number, bytes, start, length));
    }

    @Override
    public int nativeNumber() throws IOException {
        return call(host, os -> {
            // A file that Java has opened gets its native descriptor from that back end.
            os.nativeBackEnd();
            try (Descriptors.Lease lease = os.descriptors().lease(number)) {
                return lease.file().nativeDescriptor();
            }
        });
    }

    @Override
    public void close() throws IOException {
        call(host, os -> {
            os.descriptors().close(number);
            return 0;
        });
    }

    private static int call(Host host, ToIntFunction<OperatingSystem> action) throws IOException {
        try {
            return host.enter(thread -> {
                while (true) {
                    try {
                        return SystemCalls.restarting(thread, () -> action.applyAsInt(thread.os()));
                    } catch (SystemError error) {
                        thread.checkStopped();
                        if (!error.isInterruption()) {
                            throw new UncheckedIOException(new IOException(error.text()));
                        }
                    }
                }
            });
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    @Override
    public String toString() {
        return "Descriptor[" + number + "]";
    }
}
