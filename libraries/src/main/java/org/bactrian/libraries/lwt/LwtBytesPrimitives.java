package org.bactrian.libraries.lwt;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.posix.Posix;
import org.bactrian.primitives.bigarray.BigarrayBytes;
import org.bactrian.primitives.bigarray.BigarrayValue;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.unix.Reply;
import org.bactrian.primitives.unix.UnixCall;

/** {@code Lwt_bytes}: copying, and the pages of a mapped file. */
final class LwtBytesPrimitives {
    /** The constructor {@code Little_endian}. */
    private static final int LITTLE_ENDIAN = 0;

    /** What Lwt assumes if the system does not tell. */
    private static final int USUAL_PAGE_SIZE = 4096;

    private LwtBytesPrimitives() {}

    @Primitive("lwt_unix_blit")
    static void copy(Memory memory, long source, @Int long from, long target, @Int long to, @Int long length) {
        BigarrayBytes.copy(memory, source, from, target, to, length);
    }

    @Primitive({"lwt_unix_blit_from_bytes", "lwt_unix_blit_from_string"})
    static void copyIn(Memory memory, long source, @Int long from, long target, @Int long to, @Int long length) {
        BigarrayBytes.copyFromString(memory, source, from, target, to, length);
    }

    @Primitive("lwt_unix_blit_to_bytes")
    static void copyOut(Memory memory, long source, @Int long from, long target, @Int long to, @Int long length) {
        BigarrayBytes.copyToString(memory, source, from, target, to, length);
    }

    @Primitive("lwt_unix_fill_bytes")
    static void fill(Memory memory, long array, @Int long offset, @Int long length, @Int int character) {
        BigarrayBytes.slice(memory, array, offset, length).fill((byte) character);
    }

    /** The heap and bigarrays are little-endian on every system. */
    @Primitive("lwt_unix_system_byte_order")
    static @Int int byteOrder(long unit) {
        return LITTLE_ENDIAN;
    }

    @Primitive("lwt_unix_mapped")
    static boolean isMapped(Memory memory, long array) {
        return BigarrayValue.of(memory, array).isMappedFile();
    }

    @Primitive("lwt_unix_get_page_size")
    static @Int int pageSize(Caller caller, long unit) {
        return Posix.isAvailable(caller.os()) ? new UnixCall(caller, "getpagesize").invoke() : USUAL_PAGE_SIZE;
    }

    /** Advice applies to whole pages, and only those of a mapped file are the bigarray's alone. */
    @Primitive("lwt_unix_madvise")
    static void advise(Caller caller, long array, @Int long offset, @Int long length, @Int int advice) {
        MemorySegment range = BigarrayBytes.slice(caller.memory(), array, offset, length);
        UnixCall call = new UnixCall(caller, "madvise");
        if (!isMapped(caller.memory(), array)) {
            throw call.failure(Errno.EINVAL.error());
        }
        call.invoke(range, length, Abi.MEMORY_ADVICE.get(advice));
    }

    /** Says for each page from an offset on whether reading it would not wait for its file. */
    @Primitive("lwt_unix_mincore")
    static void findResident(Caller caller, long array, @Int long offset, long length, long states) {
        Memory memory = caller.memory();
        byte[] resident = new byte[memory.wosize(states)];
        Arrays.fill(resident, (byte) 1);
        if (resident.length > 0 && isMapped(memory, array)) {
            new UnixCall(caller, "mincore").getAtOnce(() -> {
                Posix posix = Posix.of(caller.os());
                long page = posix.call("getpagesize");
                long start = BigarrayBytes.slice(memory, array, offset, (resident.length - 1) * page + 1)
                        .address();
                return posix.call("mincore", start - start % page, resident.length * page, resident);
            });
        }
        for (int i = 0; i < resident.length; i++) {
            memory.setField(states, i, Values.ofBool((resident[i] & 1) != 0));
        }
    }

    /** The job brings a page in by reading a byte of it. */
    @Primitive("lwt_unix_wait_mincore_job")
    static long awaitResident(Caller caller, long array, @Int long offset) {
        Memory memory = caller.memory();
        MemorySegment cell = BigarrayBytes.slice(memory, array, offset, 1);
        Holdings holdings = new Holdings(memory);
        holdings.keep(memory, array);
        return Job.create(caller, "mincore", "", holdings, _ -> {
            MemorySegment.ofArray(new byte[1]).copyFrom(cell);
            return Reply.unit();
        });
    }
}
