package org.bactrian.os.posix;

import java.util.Arrays;
import org.bactrian.os.OpenFile;
import org.bactrian.os.OperatingSystem;

/** One of the process's descriptors, used through the C library. */
public final class NativeFile implements OpenFile {
    private final OperatingSystem system;
    private final int descriptor;

    public NativeFile(OperatingSystem system, int descriptor) {
        this.system = system;
        this.descriptor = descriptor;
    }

    @Override
    public int read(byte[] bytes, int start, int length) {
        try (Parcel parcel = new Parcel(0, length)) {
            int count = Posix.succeeded(Posix.of(system).tryCarry(Parcel.Carrier.READ, descriptor, parcel, 0));
            parcel.copyBytes(bytes, start, count);
            return count;
        }
    }

    @Override
    public int write(byte[] bytes, int start, int length) {
        try (Parcel parcel = new Parcel(0, length)) {
            parcel.fill(bytes, start);
            return Posix.succeeded(Posix.of(system).tryCarry(Parcel.Carrier.WRITE, descriptor, parcel, 0));
        }
    }

    @Override
    public int writeUninterruptibly(byte[] bytes, int start, int length) {
        return Posix.of(system).call("write", descriptor, Arrays.copyOfRange(bytes, start, start + length), length);
    }

    @Override
    public long seek(long offset, int whence) {
        return Posix.of(system).callLong("lseek", descriptor, offset, whence);
    }

    @Override
    public boolean isTerminal() {
        return (int) Posix.of(system).invoke("isatty", descriptor) == 1;
    }

    @Override
    public boolean isNative() {
        return true;
    }

    @Override
    public int nativeDescriptor() {
        return descriptor;
    }

    @Override
    public void close() {
        Posix.of(system).call("close", descriptor);
    }
}
