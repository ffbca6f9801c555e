package org.bactrian.primitives.bigarray;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.posix.Libc;

/**
 * Native memory from {@code calloc}. An arena writes zeros over all that it allocates, while this leaves fresh pages to
 * the kernel, so that a bigarray takes time and memory only where it is used.
 */
final class UntouchedPages {
    private UntouchedPages() {}

    /** Whether the C library can be called, without a warning from the JVM. */
    static boolean areAvailable() {
        return Abi.IS_SUPPORTED && Libc.class.getModule().isNativeAccessEnabled();
    }

    /**
     * Zeroed memory that is freed when the arena is closed.
     *
     * @throws OutOfMemoryError if the system has none
     */
    @SuppressWarnings("restricted")
    static MemorySegment allocate(Arena arena, long bytes) {
        long address = Libc.invoke("calloc", bytes, 1);
        if (address == 0) {
            throw new OutOfMemoryError();
        }
        return MemorySegment.ofAddress(address).reinterpret(bytes, arena, data -> Libc.invoke("free", data));
    }
}
