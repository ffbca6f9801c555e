package org.bactrian.loader.marshal;

import java.io.DataOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Set;
import org.bactrian.loader.format.Release;
import org.jspecify.annotations.Nullable;

/** Writes one value, without recursion, to the bytes that the release's own runtime would write. */
public final class MarshalWriter {
    private static final long MAX_WOSIZE_32 = (1 << 22) - 1;
    private static final long MAX_STRING_32 = 4 * MAX_WOSIZE_32 - 1;
    private static final long MAX_UNSIGNED_32 = 0xFFFFFFFFL;

    /** The compressor collects its output in an array that doubles, and then copies it. */
    private static final long COMPRESSED_COPIES = 3;

    private final MarshalSource source;
    private final long[] words;
    private final MarshalOutput output;

    /** Null if sharing is not kept. */
    private final @Nullable BlockNumbers numbers;

    private final Release release;
    private final boolean allowsClosures;
    private final boolean mustSuit32Bits;
    private final boolean isCompressed;
    private @Nullable DataOutputStream customOutput;

    /** The words that the value will take when it is read, on each kind of machine. */
    private long words32;

    private long words64;

    /** The fields of the innermost block that are still to be written. */
    private int slot;

    private int end;

    /** The same for the blocks around it, in pairs. */
    private int[] pending = new int[8];

    private int pendingSize;

    private MarshalWriter(MarshalSource source, Set<MarshalFlag> flags, Release release) {
        this.source = source;
        words = source.words();
        output = new MarshalOutput(source);
        this.release = release;
        numbers = flags.contains(MarshalFlag.NO_SHARING) ? null : new BlockNumbers(source);
        allowsClosures = flags.contains(MarshalFlag.CLOSURES);
        mustSuit32Bits = flags.contains(MarshalFlag.COMPAT_32);
        isCompressed = flags.contains(MarshalFlag.COMPRESSION) && release.hasCompressedMarshal();
    }

    /**
     * Returns the header and the data.
     *
     * @throws MarshalException if the value cannot be written
     */
    public static Marshalled write(
            MarshalSource source, long value, Set<MarshalFlag> flags, Release release, Compression compression) {
        MarshalWriter writer = new MarshalWriter(source, flags, release);
        writer.output.reserve(MarshalHeader.SMALL_LENGTH);
        writer.writeAll(value);
        MarshalOutput result = writer.isCompressed ? writer.compressed(compression) : writer.withHeader();
        return new Marshalled(result.array(), result.size());
    }

    private void writeAll(long root) {
        long value = root;
        while (true) {
            if (Layout.isInt(value)) {
                writeInt(value >> 1);
            } else {
                writePointer(value);
            }
            if (slot == end) {
                if (pendingSize == 0) {
                    return;
                }
                end = pending[--pendingSize];
                slot = pending[--pendingSize];
            }
            value = words[slot++];
        }
    }

    private void writePointer(long value) {
        if (!Layout.isBlock(value)) {
            writeOutsidePointer(value);
            return;
        }
        long header = words[Layout.index(value) - 1];
        int tag = (int) header & 0xFF;
        if (tag == Layout.INFIX_TAG || tag == Layout.FORWARD_TAG) {
            writeIndirect(value);
        } else {
            writeBlock(value, (int) (header >>> 10), tag);
        }
    }

    private void writeIndirect(long block) {
        long value = resolve(block);
        if (Layout.isInt(value)) {
            writeInt(value >> 1);
        } else {
            writeBlock(value, Layout.wosize(words, value), Layout.tag(words, value));
        }
    }

    private void writeBlock(long value, int wosize, int tag) {
        if (wosize == 0) {
            writeBlockHeader(0, tag);
            return;
        }
        int number = numbers == null ? -1 : numbers.findOrAdd(Layout.index(value));
        if (number >= 0) {
            writeReference(isCompressed ? number : objectCount() - number);
        } else if (tag >= Layout.ABSTRACT_TAG) {
            writeData(value, wosize, tag);
        } else {
            openBlock(value, wosize, tag);
        }
    }

    /** Goes from a forced lazy value to its result, where no one could tell, and from an infix pointer to its closure. */
    private long resolve(long block) {
        long value = block;
        if (Layout.tag(words, value) == Layout.FORWARD_TAG) {
            long result = words[Layout.index(value)];
            if (Layout.isInt(result)) {
                return result;
            }
            if (Layout.isBlock(result) && !needsForward(Layout.tag(words, result))) {
                value = result;
            }
        }
        if (Layout.tag(words, value) == Layout.INFIX_TAG) {
            long offset = Layout.atIndex(Layout.wosize(words, value));
            output.code32(Codes.INFIX_POINTER, offset);
            value -= offset;
        }
        return value;
    }

    private boolean needsForward(int tag) {
        return tag == Layout.FORWARD_TAG
                || tag == Layout.LAZY_TAG
                || (tag == Layout.DOUBLE_TAG && source.flattensFloatArrays())
                || (tag == Layout.FORCING_TAG && release.hasForcingTag());
    }

    private void openBlock(long block, int wosize, int tag) {
        if (tag == Layout.CONTINUATION_TAG && release.hasContinuationTag()) {
            throw unwritable("continuation value");
        }
        writeBlockHeader(wosize, tag);
        count(wosize, wosize);
        if (slot < end) {
            if (pendingSize == pending.length) {
                growPending();
            }
            pending[pendingSize++] = slot;
            pending[pendingSize++] = end;
        }
        slot = Layout.index(block);
        end = slot + wosize;
    }

    private void growPending() {
        if (pendingSize >= 1 << 28) {
            throw MarshalException.tooLarge();
        }
        pending = source.doubled(pending);
    }

    private int objectCount() {
        return numbers == null ? 0 : numbers.count();
    }

    private void count(long wosize32, long wosize64) {
        words32 += 1 + wosize32;
        words64 += 1 + wosize64;
    }

    private void writeInt(long integer) {
        if (integer >= 0 && integer < 64) {
            output.write(Codes.SMALL_INT + (int) integer);
        } else if (integer == (byte) integer) {
            output.code8(Codes.INT8, integer);
        } else if (integer == (short) integer) {
            output.code16(Codes.INT16, integer);
        } else if (integer >= -(1 << 30) && integer < 1 << 30) {
            output.code32(Codes.INT32, integer);
        } else {
            check32(false, "integer");
            output.code64(Codes.INT64, integer);
        }
    }

    private void writeReference(int reference) {
        if (reference < 1 << 8) {
            output.code8(Codes.SHARED8, reference);
        } else if (reference < 1 << 16) {
            output.code16(Codes.SHARED16, reference);
        } else {
            output.code32(Codes.SHARED32, reference);
        }
    }

    private void writeBlockHeader(int wosize, int tag) {
        if (tag < 16 && wosize < 8) {
            output.write(Codes.SMALL_BLOCK + tag + (wosize << 4));
            return;
        }
        check32(wosize <= MAX_WOSIZE_32, "array");
        long header = Layout.header(wosize, tag) | release.marshalledColour() << 8;
        if (header <= MAX_UNSIGNED_32) {
            output.code32(Codes.BLOCK32, header);
        } else {
            output.code64(Codes.BLOCK64, header);
        }
    }

    private void writeData(long block, int wosize, int tag) {
        switch (tag) {
            case Layout.STRING_TAG -> writeString(block, wosize);
            case Layout.DOUBLE_TAG -> {
                output.write(Codes.DOUBLE_LITTLE);
                writeDoubles(block, 1);
            }
            case Layout.DOUBLE_ARRAY_TAG -> {
                check32(wosize <= MAX_WOSIZE_32 / 2, "float array");
                writeCount(wosize, Codes.DOUBLES8_LITTLE, Codes.DOUBLES32_LITTLE);
                writeDoubles(block, wosize);
            }
            case Layout.CUSTOM_TAG -> writeCustom(block);
            default -> throw unwritable("abstract value (Abstract)");
        }
    }

    private void writeString(long string, int wosize) {
        long length = Math.max(Layout.stringLength(words, string), 0);
        check32(length <= MAX_STRING_32, "string");
        if (length < 32) {
            output.write(Codes.SMALL_STRING + (int) length);
        } else {
            writeCount(length, Codes.STRING8, Codes.STRING32);
        }
        output.words(words, Layout.index(string), length);
        count(length / 4 + 1, wosize);
    }

    private void writeCount(long count, int code8, int code32) {
        if (count < 1 << 8) {
            output.code8(code8, count);
        } else {
            output.code32(code32, count);
        }
    }

    private void writeDoubles(long block, long count) {
        output.words(words, Layout.index(block), count * Double.BYTES);
        count(2 * count, count);
    }

    private void writeCustom(long block) {
        String identifier = source.customIdentifier(block);
        boolean isFixed = source.hasFixedSize(block);
        output.write(isFixed ? Codes.CUSTOM_FIXED : Codes.CUSTOM_SIZED);
        output.name(identifier);
        int sizes = output.reserve(isFixed ? 0 : Integer.BYTES + Long.BYTES);
        if (customOutput == null) {
            customOutput = new DataOutputStream(output);
        }
        MarshalSource.CustomSize size;
        try {
            size = source.writeCustom(block, customOutput);
        } catch (IOException e) {
            throw MarshalException.failure(String.valueOf(e.getMessage()));
        }
        if (!isFixed) {
            output.set32(sizes, size.bytes32());
            output.set64(sizes + Integer.BYTES, size.bytes64());
        }
        count(1 + (size.bytes32() + 3 >> 2), 1 + (size.bytes64() + 7 >> 3));
    }

    /** Of the pointers that lead outside the heap, only code addresses can be written. */
    private void writeOutsidePointer(long address) {
        if (address >= 0) {
            throw unwritable("abstract value (outside heap)");
        }
        if (!allowsClosures) {
            throw unwritable("functional value");
        }
        MarshalSource.Code code = source.code(address);
        output.code32(Codes.CODE_POINTER, code.offset());
        output.write(HexFormat.of().parseHex(code.digest()), 0, Codes.DIGEST_BYTES);
    }

    private void check32(boolean suits32Bits, String what) {
        if (mustSuit32Bits && !suits32Bits) {
            throw MarshalException.failure(what + " cannot be read back on 32-bit platform");
        }
    }

    private static MarshalException unwritable(String what) {
        return new MarshalException(MarshalException.Kind.INVALID_ARGUMENT, what);
    }

    private MarshalOutput withHeader() {
        // The format for larger figures is for more data than an array holds.
        if (words32 > MAX_UNSIGNED_32 || words64 > MAX_UNSIGNED_32) {
            throw MarshalException.tooLarge();
        }
        output.set32(0, MarshalHeader.SMALL_MAGIC);
        output.set32(4, output.size() - MarshalHeader.SMALL_LENGTH);
        output.set32(8, objectCount());
        output.set32(12, words32);
        output.set32(16, words64);
        return output;
    }

    private MarshalOutput compressed(Compression compression) {
        int plainLength = output.size() - MarshalHeader.SMALL_LENGTH;
        source.borrow(COMPRESSED_COPIES * plainLength);
        byte[] data = compression.compress(output.array(), MarshalHeader.SMALL_LENGTH, plainLength);
        MarshalOutput result = new MarshalOutput(source);
        result.set32(result.reserve(MarshalHeader.PREFIX_LENGTH), MarshalHeader.COMPRESSED_MAGIC);
        for (long figure : new long[] {data.length, plainLength, objectCount(), words32, words64}) {
            result.quantity(figure);
        }
        result.array()[MarshalHeader.PREFIX_LENGTH - 1] = (byte) result.size();
        result.write(data, 0, data.length);
        return result;
    }
}
