package org.bactrian.os.posix;

import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bactrian.os.abi.Abi;

/** The bytes of a C structure or buffer, which a call copies in and out. {@link Abi} has the offsets. */
public final class Struct {
    private final ByteBuffer bytes;

    public Struct(int size) {
        this(new byte[size]);
    }

    public Struct(byte[] bytes) {
        this.bytes = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    }

    /** A copy of what the C library has returned a pointer to. */
    public static Struct at(long pointer, int size) {
        return new Struct(Libc.memory(pointer, size).toArray(ValueLayout.JAVA_BYTE));
    }

    /** The C string at a pointer; empty for a null one. */
    public static String stringAt(long pointer) {
        return pointer == 0 ? "" : Libc.MEMORY.getString(pointer, StandardCharsets.ISO_8859_1);
    }

    /** The elements of an array that ends with a null pointer. */
    public static List<Long> pointersAt(long pointer) {
        List<Long> pointers = new ArrayList<>();
        for (long next = pointer; next != 0 && at(next, Long.BYTES).getLong(0) != 0; next += Long.BYTES) {
            pointers.add(at(next, Long.BYTES).getLong(0));
        }
        return pointers;
    }

    public byte[] array() {
        return bytes.array();
    }

    public int size() {
        return bytes.capacity();
    }

    public int getByte(int offset) {
        return Byte.toUnsignedInt(bytes.get(offset));
    }

    public int getShort(int offset) {
        return Short.toUnsignedInt(bytes.getShort(offset));
    }

    public int getInt(int offset) {
        return bytes.getInt(offset);
    }

    public long getUnsignedInt(int offset) {
        return Integer.toUnsignedLong(getInt(offset));
    }

    public long getLong(int offset) {
        return bytes.getLong(offset);
    }

    public byte[] getBytes(int offset, int length) {
        return Arrays.copyOfRange(array(), offset, offset + length);
    }

    /** The C string that lies in the structure at this offset. */
    public String getString(int offset) {
        int end = offset;
        while (end < size() && bytes.get(end) != 0) {
            end++;
        }
        return new String(array(), offset, end - offset, StandardCharsets.ISO_8859_1);
    }

    public void putByte(int offset, int number) {
        bytes.put(offset, (byte) number);
    }

    public void putShort(int offset, int number) {
        bytes.putShort(offset, (short) number);
    }

    public void putInt(int offset, int number) {
        bytes.putInt(offset, number);
    }

    public void putLong(int offset, long number) {
        bytes.putLong(offset, number);
    }

    public void putBytes(int offset, byte[] source) {
        bytes.put(offset, source);
    }
}
