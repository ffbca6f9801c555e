package org.bactrian.loader.marshal;

import java.io.DataInputStream;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.bactrian.loader.format.Release;
import org.jspecify.annotations.Nullable;

/**
 * Reads one marshalled value, without recursion.
 *
 * <p>Invariant: whatever the bytes are, every block that it leaves in the target is well formed, even if it fails, and
 * together they take memory in proportion to the bytes. A count is checked against the bytes left before it is used.
 */
public final class MarshalReader {
    /** The slot that stands for the result. No field has this index. */
    private static final int RESULT = 0;

    /** OCaml makes a value of up to so many words in one piece, and only such a value can outgrow its header's size. */
    private static final int SMALL_VALUE_WORDS = 257;

    /** In place of the end of a range: the slot holds an object's identity, which is now to be renewed. */
    private static final int RENEW_ID = -1;

    private static final int[] NO_INFIXES = {};

    /** What a member of {@link #closureEnds} takes. */
    private static final int SET_ENTRY_BYTES = 96;

    private final MarshalInput input;
    private final MarshalTarget target;
    private final Release release;
    private final boolean referencesAreAbsolute;
    private @Nullable DataInputStream customInput;
    private long[] words;
    private long result;

    /** The indexes of the blocks read so far, for back-references. Empty if the data has no sharing. */
    private final int[] objects;

    private int objectCount;

    /** Every field takes a byte at least, so no more fields than this can be to come. */
    private int fieldsLeft;

    /** The words that the header still allows, where the release holds the data to them. */
    private long wordsLeft;

    /** The fields of the innermost block that are still to be read. */
    private int slot = RESULT;

    private int end = RESULT + 1;

    /** The same for the blocks around it, in pairs. */
    private int[] pending = new int[8];

    private int pendingSize;

    /** Pairs of a slot and a word offset: pointers into closures, which are checked once those are complete. */
    private int[] infixes = NO_INFIXES;

    private int infixesSize;

    /** The {@link #end} of each closure so far, by which a code pointer knows whether it lies in one. */
    private @Nullable Set<Integer> closureEnds;

    private MarshalReader(MarshalHeader header, MarshalInput input, MarshalTarget target, Release release) {
        if (header.objectCount() > input.available()) {
            throw Damage.READ.error();
        }
        this.input = input;
        this.target = target;
        this.release = release;
        referencesAreAbsolute = header.isCompressed();
        target.borrow(Integer.BYTES * header.objectCount());
        objects = new int[(int) header.objectCount()];
        fieldsLeft = input.available();
        boolean isHeld = release.namesMarshalDamage() && header.words() > 0 && header.words() <= SMALL_VALUE_WORDS;
        wordsLeft = isHeld ? header.words() : Long.MAX_VALUE;
        words = target.words();
    }

    /**
     * Reads the data that follows a header.
     *
     * @param start where that data begins in the array
     * @throws MarshalException if it is not all there, or is damaged
     */
    public static long read(
            MarshalHeader header,
            byte[] data,
            int start,
            MarshalTarget target,
            Release release,
            Compression compression) {
        if (header.dataLength() > data.length - start) {
            throw MarshalException.failure("truncated object");
        }
        int length = (int) header.dataLength();
        MarshalInput input;
        if (header.isCompressed()) {
            if (header.plainLength() > MarshalHeader.MAX_DATA_LENGTH) {
                throw MarshalException.tooLarge();
            }
            // The decompressor's array doubles as the data comes.
            target.borrow(2 * header.plainLength());
            byte[] plain = compression.decompress(data, start, length, (int) header.plainLength());
            input = new MarshalInput(plain, 0, plain.length);
        } else {
            input = new MarshalInput(data, start, start + length);
        }
        MarshalReader reader = new MarshalReader(header, input, target, release);
        try {
            return reader.readAll();
        } finally {
            reader.clearUnread();
        }
    }

    private long readAll() {
        while (slot < end || resumeOuterBlock()) {
            readItem();
        }
        for (int i = 0; i < infixesSize; i += 2) {
            pointInside(infixes[i], infixes[i + 1]);
        }
        return result;
    }

    private boolean resumeOuterBlock() {
        while (pendingSize > 0) {
            pendingSize -= 2;
            int outerSlot = pending[pendingSize];
            if (pending[pendingSize + 1] != RENEW_ID) {
                slot = outerSlot;
                end = pending[pendingSize + 1];
                return true;
            }
            // The predefined exceptions have negative identities, and keep them.
            if (Layout.isInt(words[outerSlot]) && words[outerSlot] > 0) {
                long identity = target.objectId(words[outerSlot] >> 1);
                words = target.words();
                words[outerSlot] = Layout.ofInt(identity);
            }
        }
        return false;
    }

    private void readItem() {
        int code = input.uint8();
        if (code >= Codes.SMALL_BLOCK) {
            openBlock(code >> 4 & 7, code & 15);
        } else if (code >= Codes.SMALL_INT) {
            put(Layout.ofInt(code - Codes.SMALL_INT));
        } else if (code >= Codes.SMALL_STRING) {
            put(string(code - Codes.SMALL_STRING));
        } else {
            switch (code) {
                case Codes.INT8 -> put(Layout.ofInt((byte) input.uint8()));
                case Codes.INT16 -> put(Layout.ofInt((short) input.uint16()));
                case Codes.INT32 -> put(Layout.ofInt(input.int32()));
                case Codes.SHARED8 -> putShared(input.uint8());
                case Codes.SHARED16 -> putShared(input.uint16());
                case Codes.SHARED32 -> putShared(input.uint32());
                case Codes.SHARED64 -> putShared(input.uint63());
                case Codes.CUSTOM_UNSIZED, Codes.CUSTOM_SIZED, Codes.CUSTOM_FIXED -> putAndTell(custom(code));
                case Codes.BLOCK32 -> openLargeBlock(input.uint32(), Damage.BLOCK32);
                case Codes.BLOCK64 -> openLargeBlock(input.int64(), Damage.BLOCK64);
                case Codes.INFIX_POINTER -> noteInfix(input.int32());
                default -> put(otherItem(code));
            }
        }
    }

    private long otherItem(int code) {
        return switch (code) {
            case Codes.INT64 -> Layout.ofInt(input.int64());
            case Codes.STRING8 -> string(input.uint8());
            case Codes.STRING32 -> string(input.uint32());
            case Codes.STRING64 -> string(input.uint63());
            case Codes.DOUBLE_LITTLE, Codes.DOUBLE_BIG -> doubles(1, Layout.DOUBLE_TAG, code == Codes.DOUBLE_BIG);
            case Codes.DOUBLES8_LITTLE, Codes.DOUBLES8_BIG ->
                doubles(input.uint8(), Layout.DOUBLE_ARRAY_TAG, code == Codes.DOUBLES8_BIG);
            case Codes.DOUBLES32_LITTLE, Codes.DOUBLES32_BIG ->
                doubles(input.uint32(), Layout.DOUBLE_ARRAY_TAG, code == Codes.DOUBLES32_BIG);
            case Codes.DOUBLES64_LITTLE, Codes.DOUBLES64_BIG ->
                doubles(input.uint63(), Layout.DOUBLE_ARRAY_TAG, code == Codes.DOUBLES64_BIG);
            case Codes.CODE_POINTER -> {
                if (release.checksMarshalledTags() && (closureEnds == null || !closureEnds.contains(end))) {
                    throw Damage.CODE_POINTER.error();
                }
                long offset = input.uint32();
                long address = target.codeAddress(input.bytes(Codes.DIGEST_BYTES), offset);
                words = target.words();
                yield address;
            }
            default -> throw MarshalException.illFormed();
        };
    }

    private void put(long value) {
        store(slot++, value);
    }

    private void putAndTell(long block) {
        int index = slot;
        put(block);
        if (index != RESULT) {
            target.stored(index);
        }
    }

    private void store(int index, long value) {
        if (index == RESULT) {
            result = value;
        } else {
            words[index] = value;
        }
    }

    private void openLargeBlock(long header, Damage badTag) {
        long wosize = header >>> 10;
        int tag = (int) header & 0xFF;
        boolean holdsValues = tag < Layout.ABSTRACT_TAG
                && tag != Layout.INFIX_TAG
                && !(tag == Layout.CONTINUATION_TAG && release.hasContinuationTag());
        boolean checks = release.namesMarshalDamage();
        if (!holdsValues && (checks || wosize > 0 || tag == Layout.INFIX_TAG)) {
            throw badTag.error();
        }
        if (wosize > fieldsLeft) {
            throw tooLong(wosize);
        }
        if (wosize == 0 && tag >= Layout.FORCING_TAG && release.checksMarshalledTags()) {
            throw Damage.ATOM_TAG.error();
        }
        if (checks && tag == Layout.OBJECT_TAG && wosize == 1) {
            throw Damage.OBJECT_BLOCK.error();
        }
        openBlock((int) wosize, tag);
        if (tag == Layout.CLOSURE_TAG && wosize > 0) {
            closureEnds = closureEnds == null ? new HashSet<>() : closureEnds;
            target.borrow(SET_ENTRY_BYTES);
            closureEnds.add(end);
        }
        if (tag == Layout.OBJECT_TAG && wosize >= 2) {
            if (wosize > 2) {
                postpone(slot + 2, end);
            }
            postpone(slot + 1, RENEW_ID);
            end = slot + 2;
        }
    }

    private void openBlock(int wosize, int tag) {
        if (wosize == 0) {
            put(allocate(0, tag));
            return;
        }
        fieldsLeft -= wosize;
        if (fieldsLeft < 0) {
            throw tooLong(wosize);
        }
        long block = allocate(wosize, tag);
        put(block);
        if (slot < end) {
            postpone(slot, end);
        }
        slot = Layout.index(block);
        end = slot + wosize;
        remember(block);
    }

    private void postpone(int from, int to) {
        if (pendingSize == pending.length) {
            pending = target.doubled(pending);
        }
        pending[pendingSize++] = from;
        pending[pendingSize++] = to;
    }

    /** For a block that the rest of the data cannot fill. */
    private MarshalException tooLong(long wosize) {
        return (wosize >= wordsLeft ? Damage.ALLOCATION : Damage.READ).error();
    }

    private long allocate(int wosize, int tag) {
        if (wosize > 0 && (wordsLeft -= wosize + 1L) < 0) {
            throw Damage.ALLOCATION.error();
        }
        long block = target.allocate(wosize, tag);
        // Comparing first spares Java's write barrier for all but the rare block that made the array grow.
        long[] current = target.words();
        if (current != words) {
            words = current;
        }
        return block;
    }

    private long remember(long block) {
        if (objectCount < objects.length) {
            objects[objectCount++] = Layout.index(block);
        } else if (objectCount > 0) {
            throw Damage.OBJECTS.error();
        }
        return block;
    }

    private void putShared(long reference) {
        long number = referencesAreAbsolute ? reference : objectCount - reference;
        if (number < 0 || number >= objectCount) {
            throw Damage.REFERENCE.error();
        }
        putAndTell(Layout.atIndex(objects[(int) number]));
    }

    private long string(long length) {
        if (length > input.available()) {
            throw tooLong((length >>> 3) + 1);
        }
        long string = allocate((int) (length >>> 3) + 1, Layout.STRING_TAG);
        input.readString(words, Layout.index(string), (int) length);
        return remember(string);
    }

    private long doubles(long count, int tag, boolean isBigEndian) {
        if (count > input.available() / Double.BYTES) {
            throw tooLong(count);
        }
        if (count == 0 && release.namesMarshalDamage()) {
            throw Damage.FLOAT_ARRAY.error();
        }
        long block = allocate((int) count, tag);
        input.readWords(
                words, Layout.index(block), (int) count, isBigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        return remember(block);
    }

    private long custom(int code) {
        if (code == Codes.CUSTOM_UNSIZED && !release.readsUnsizedCustomBlocks()) {
            throw MarshalException.failure(
                    "custom blocks serialized with OCaml 4.08.0 (or prior) are no longer supported");
        }
        String identifier = input.name();
        if (code == Codes.CUSTOM_SIZED) {
            // The sizes that the block has in C's memory, on 32 and on 64 bits, say nothing of ours.
            input.int32();
            input.int64();
        }
        if (customInput == null) {
            customInput = new DataInputStream(input);
        }
        long block = target.readCustom(identifier, code == Codes.CUSTOM_FIXED, customInput);
        words = target.words();
        return remember(block);
    }

    private void noteInfix(int byteOffset) {
        if (byteOffset <= 0 || byteOffset % Long.BYTES != 0) {
            throw Damage.INFIX.error();
        }
        if (infixesSize == infixes.length) {
            infixes = infixesSize == 0 ? new int[8] : target.doubled(infixes);
        }
        infixes[infixesSize++] = slot;
        infixes[infixesSize++] = byteOffset / Long.BYTES;
    }

    private void pointInside(int index, int offset) {
        long closure = index == RESULT ? result : words[index];
        if (!Layout.isBlock(closure)
                || Layout.tag(words, closure) != Layout.CLOSURE_TAG
                || offset >= Layout.wosize(words, closure)
                || words[Layout.index(closure) + offset - 1] != Layout.header(offset, Layout.INFIX_TAG)) {
            throw Damage.INFIX.error();
        }
        store(index, closure + Layout.atIndex(offset));
    }

    /** After a failure, gives the fields that were never read a value, for the collector's sake. */
    private void clearUnread() {
        long[] current = target.words();
        if (slot != RESULT && slot < end) {
            Arrays.fill(current, slot, end, Layout.UNIT);
        }
        for (int i = 0; i < pendingSize; i += 2) {
            if (pending[i + 1] != RENEW_ID) {
                Arrays.fill(current, pending[i], pending[i + 1], Layout.UNIT);
            }
        }
    }
}
