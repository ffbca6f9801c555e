package org.bactrian.primitives.os;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;

/** One of the process's descriptors, used through the C library. */
final class NativeFile implements OpenFile {
    private final OperatingSystem system;
    private final int descriptor;

    NativeFile(OperatingSystem system, int descriptor) {
        this.system = system;
        this.descriptor = descriptor;
    }

    @Override
    public int read(byte[] bytes, int start, int length) {
        try (Scratch scratch = Scratch.open()) {
            MemorySegment buffer = scratch.allocate(length);
            int count = system.posix().await("read", descriptor, buffer, length);
            MemorySegment.copy(buffer, ValueLayout.JAVA_BYTE, 0, bytes, start, count);
            return count;
        }
    }

    @Override
    public int write(byte[] bytes, int start, int length) {
        try (Scratch scratch = Scratch.open()) {
            MemorySegment buffer = scratch.allocate(length);
            MemorySegment.copy(bytes, start, buffer, ValueLayout.JAVA_BYTE, 0, length);
            return system.posix().await("write", descriptor, buffer, length);
        }
    }

    @Override
    public int writeUninterruptibly(byte[] bytes, int start, int length) {
        return system.posix().call("write", descriptor, Arrays.copyOfRange(bytes, start, start + length), length);
    }

    @Override
    public long seek(long offset, int whence) {
        return system.posix().callLong("lseek", descriptor, offset, whence);
    }

    @Override
    public boolean isTerminal() {
        return (int) system.posix().invoke("isatty", descriptor) == 1;
    }

    @Override
    public int nativeDescriptor() {
        return descriptor;
    }

    @Override
    public void close() {
        system.posix().call("close", descriptor);
    }
}
