package org.bactrian.primitives.marshal;

import org.bactrian.gc.Quota;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.marshal.MarshalHeader;
import org.bactrian.primitives.io.InputChannel;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.OutsideRoom;
import org.bactrian.primitives.spi.Raise;

/** The data of one marshalled value, gathered from a channel. It counts against the heap's cap until it is closed. */
final class ArrivingData implements AutoCloseable {
    /** How much of the length in a header is allocated before any of the data has arrived. */
    private static final int FIRST_READ = 1 << 20;

    private final Caller caller;
    private final Quota quota;
    private byte[] data = {};

    private ArrivingData(Caller caller) {
        this.caller = caller;
        quota = caller.memory().heap().outsideQuota();
    }

    /** Reads the channel's next value. It is a safepoint. */
    static long readValue(Caller caller, InputChannel channel) {
        try (ArrivingData arriving = new ArrivingData(caller)) {
            MarshalHeader header = arriving.readFrom(channel);
            return OutsideRoom.retrying(
                    caller,
                    Values.UNIT,
                    Values.UNIT,
                    0,
                    (_, _, _, _) -> Unmarshaller.read(caller, header, arriving.data, 0, "input_value"));
        }
    }

    private MarshalHeader readFrom(InputChannel channel) {
        channel.lock(caller);
        try {
            MarshalHeader header = readHeader(channel);
            while (data.length < header.dataLength()) {
                int filled = data.length;
                extend(Math.min(header.dataLength(), Math.max(FIRST_READ, 4L * filled)));
                readExactly(channel, data, filled, data.length);
            }
            return header;
        } finally {
            channel.unlock();
        }
    }

    private MarshalHeader readHeader(InputChannel channel) {
        byte[] bytes = new byte[MarshalHeader.MAX_LENGTH];
        if (channel.read(caller, bytes, 0, 1) == 0) {
            throw Raise.of(Raise.Predefined.END_OF_FILE);
        }
        readExactly(channel, bytes, 1, MarshalHeader.PREFIX_LENGTH);
        int length = MarshalHeader.lengthOf(bytes, caller.release());
        readExactly(channel, bytes, MarshalHeader.PREFIX_LENGTH, length);
        return Unmarshaller.header(caller, bytes, 0, length, "input_value");
    }

    private void readExactly(InputChannel channel, byte[] bytes, int start, int end) {
        if (channel.readFully(caller, bytes, start, end - start) < end - start) {
            throw Raise.failure("input_value: truncated object");
        }
    }

    private void extend(long length) {
        OutsideRoom.require(caller, length);
        byte[] longer = allocate(length);
        System.arraycopy(data, 0, longer, 0, data.length);
        quota.add(length - data.length);
        data = longer;
    }

    /** An array for marshalled data, which the caller has counted. */
    static byte[] allocate(long length) {
        if (length > MarshalHeader.MAX_DATA_LENGTH) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
        try {
            return new byte[(int) length];
        } catch (OutOfMemoryError _) {
            throw Raise.of(Raise.Predefined.OUT_OF_MEMORY);
        }
    }

    @Override
    public void close() {
        quota.add(-data.length);
    }
}
