package org.bactrian.loader.marshal;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Set;
import org.bactrian.loader.format.Release;

/**
 * OCaml values outside any machine, in an array that only grows: what the compiler marshals into its files.
 *
 * <p>It holds no code, and of custom blocks only the boxed integers, each as the last letter of its identifier and its
 * number.
 */
public final class ValueStore implements MarshalTarget, MarshalSource {
    public static final long UNIT = Layout.UNIT;
    public static final int OBJECT_TAG = Layout.OBJECT_TAG;

    private static final char INT32 = 'i';
    private static final char INT64 = 'j';
    private static final char NATIVEINT = 'n';
    private static final int NARROW = 1;
    private static final int WIDE = 2;

    private final Release release;
    private final Compression compression;
    private long[] words = new long[256];
    private int top;

    public ValueStore(Release release, Compression compression) {
        this.release = release;
        this.compression = compression;
    }

    /** Reads the only value of an array, which must not be compressed, into a store of its own. */
    public static Datum parse(byte[] data, Release release) {
        return new ValueStore(release, Compression.UNAVAILABLE).read(data, 0);
    }

    /**
     * Reads the marshalled value at a position.
     *
     * @throws MarshalException if there is none
     */
    public Datum read(byte[] data, int start) {
        MarshalHeader header = MarshalHeader.parse(data, start, data.length, release);
        long value = MarshalReader.read(header, data, start + header.length(), this, release, compression);
        return new Datum(words, value);
    }

    /** The bytes that {@code output_value} would write. */
    public byte[] write(long value) {
        return MarshalWriter.write(this, value, Set.of(), release, compression).toArray();
    }

    /** The words in use. */
    public int size() {
        return top;
    }

    public static long ofInt(long integer) {
        return Layout.ofInt(integer);
    }

    /** A block of values. */
    public long block(int tag, long... fields) {
        if (tag < 0 || tag >= Layout.INFIX_TAG) {
            throw MarshalException.failure("a block cannot have tag " + tag);
        }
        return filled(tag, fields);
    }

    public void setField(long block, int index, long value) {
        words[Layout.index(block) + index] = value;
    }

    /** A string of one byte for each character. */
    public long string(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
        long string = allocate(bytes.length / Long.BYTES + 1, Layout.STRING_TAG);
        new MarshalInput(bytes, 0, bytes.length).readString(words, Layout.index(string), bytes.length);
        return string;
    }

    public long boxedFloat(double number) {
        return filled(Layout.DOUBLE_TAG, Double.doubleToRawLongBits(number));
    }

    public long floatArray(double[] numbers) {
        long array = allocate(numbers.length, numbers.length == 0 ? 0 : Layout.DOUBLE_ARRAY_TAG);
        for (int i = 0; i < numbers.length; i++) {
            setField(array, i, Double.doubleToRawLongBits(numbers[i]));
        }
        return array;
    }

    private long filled(int tag, long... fields) {
        long block = allocate(fields.length, tag);
        System.arraycopy(fields, 0, words, Layout.index(block), fields.length);
        return block;
    }

    @Override
    public long[] words() {
        return words;
    }

    @Override
    public long allocate(int wosize, int tag) {
        // An empty block gets a word too, so that every block's first field is inside the array.
        long needed = top + 1L + Math.max(wosize, 1);
        if (needed > words.length) {
            if (needed > MarshalHeader.MAX_DATA_LENGTH) {
                throw MarshalException.tooLarge();
            }
            words = Arrays.copyOf(words, Math.clamp(2L * words.length, (int) needed, MarshalHeader.MAX_DATA_LENGTH));
        }
        words[top] = Layout.header(wosize, tag);
        long block = Layout.atIndex(top + 1);
        top = (int) needed;
        return block;
    }

    @Override
    public long readCustom(String identifier, boolean isFixed, DataInput input) {
        try {
            long number = switch (identifier) {
                case "_" + INT32 -> input.readInt();
                case "_" + INT64 -> input.readLong();
                case "_" + NATIVEINT -> input.readByte() == NARROW ? input.readInt() : input.readLong();
                default -> throw MarshalException.failure("unknown custom block identifier");
            };
            return filled(Layout.CUSTOM_TAG, identifier.charAt(1), number);
        } catch (IOException e) {
            throw MarshalException.illFormed();
        }
    }

    @Override
    public String customIdentifier(long block) {
        return identifierOf(words, block);
    }

    static String identifierOf(long[] words, long block) {
        return "_" + (char) words[Layout.index(block)];
    }

    @Override
    public boolean hasFixedSize(long block) {
        return true;
    }

    @Override
    public CustomSize writeCustom(long block, DataOutput output) throws IOException {
        long kind = words[Layout.index(block)];
        long number = words[Layout.index(block) + 1];
        boolean isNarrow = kind != INT64 && number == (int) number;
        if (kind == NATIVEINT) {
            output.writeByte(isNarrow ? NARROW : WIDE);
        }
        if (isNarrow) {
            output.writeInt((int) number);
        } else {
            output.writeLong(number);
        }
        return new CustomSize(kind == INT64 ? 8 : 4, kind == INT32 ? 4 : 8);
    }

    @Override
    public long codeAddress(byte[] digest, long offset) {
        throw MarshalException.failure("functional value");
    }

    @Override
    public Code code(long address) {
        throw MarshalException.failure("functional value");
    }

    @Override
    public long objectId(long writtenId) {
        return writtenId;
    }
}
