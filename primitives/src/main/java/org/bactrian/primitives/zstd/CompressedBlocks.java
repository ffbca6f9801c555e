package org.bactrian.primitives.zstd;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the compressed blocks of one frame, each of which may reuse the codes and the distances of those before it.
 *
 * <p>A block has literals and then sequences. A sequence takes some of the literals, and then copies from earlier output.
 */
final class CompressedBlocks {
    // How literals are stored.
    private static final int PLAIN = 0;
    private static final int ONE_BYTE = 1;
    private static final int NEW_CODE = 2;

    private static final int STREAMS = 4;

    private final Output output;
    private final SequenceField literalLengths = SequenceField.literalLengths();
    private final SequenceField distances = SequenceField.distances();
    private final SequenceField copyLengths = SequenceField.copyLengths();

    /** The last three distances, latest first. */
    private final int[] recent = {1, 4, 8};

    private @Nullable HuffmanCode code;
    private byte[] buffer = {};

    CompressedBlocks(Output output) {
        this.output = output;
    }

    void decode(Cursor block) {
        Cursor literals = literals(block);
        int count = sequenceCount(block);
        if (count > 0) {
            int modes = block.uint8();
            Cursor.require((modes & 3) == 0);
            literalLengths.chooseTable(modes >> 6, block);
            distances.chooseTable(modes >> 4 & 3, block);
            copyLengths.chooseTable(modes >> 2 & 3, block);
            runSequences(count, new BackwardBits(block), literals);
        }
        Cursor.require(block.remaining() == 0);
        output.append(literals, literals.remaining());
    }

    private Cursor literals(Cursor block) {
        int first = block.uint8();
        int storage = first & 3;
        int format = first >> 2 & 3;
        if (storage == PLAIN || storage == ONE_BYTE) {
            int count = format % 2 == 0 ? first >> 3 : first >> 4 | (int) block.number((format + 1) / 2) << 4;
            if (storage == PLAIN) {
                return block.part(count);
            }
            Arrays.fill(buffer(count), 0, count, (byte) block.uint8());
            return new Cursor(buffer, 0, count);
        }
        int moreBytes = Math.max(2, format + 1);
        int width = 4 * moreBytes + 2;
        long sizes = first >> 4 | block.number(moreBytes) << 4;
        int count = (int) sizes & (1 << width) - 1;
        Cursor coded = block.part((int) (sizes >> width));
        if (storage == NEW_CODE) {
            code = HuffmanCode.read(coded);
        }
        decodeLiterals(coded, format == 0 ? 1 : STREAMS, count);
        return new Cursor(buffer, 0, count);
    }

    /** The sizes of all streams but the last come first. */
    private void decodeLiterals(Cursor coded, int streams, int count) {
        Cursor sizes = coded.part(2 * (streams - 1));
        int share = Math.ceilDiv(count, streams);
        Cursor.require(code != null && share * (streams - 1) <= count);
        byte[] target = buffer(count);
        for (int i = 0; i < streams && code != null; i++) {
            boolean isLast = i == streams - 1;
            Cursor stream = isLast ? coded : coded.part((int) sizes.number(2));
            code.decode(stream, target, i * share, isLast ? count : (i + 1) * share);
        }
    }

    private byte[] buffer(int count) {
        Cursor.require(count <= ZstdFrames.BLOCK_BYTES);
        if (count > buffer.length) {
            buffer = new byte[Math.max(count, 2 * buffer.length)];
        }
        return buffer;
    }

    private static int sequenceCount(Cursor block) {
        int first = block.uint8();
        if (first == 255) {
            return 0x7F00 + (int) block.number(2);
        }
        return first < 128 ? first : (first - 128 << 8) + block.uint8();
    }

    /** The order of the three fields differs between the first states, the values and the next states. */
    private void runSequences(int count, BackwardBits bits, Cursor literals) {
        literalLengths.start(bits);
        distances.start(bits);
        copyLengths.start(bits);
        int before = output.frameSize();
        for (int left = count; left > 0; left--) {
            int distance = distances.value(bits);
            int copyLength = copyLengths.value(bits);
            int literalLength = literalLengths.value(bits);
            output.append(literals, literalLength);
            output.copyBack(resolve(distance, literalLength == 0), copyLength);
            Cursor.require(output.frameSize() - before <= ZstdFrames.BLOCK_BYTES);
            if (left > 1) {
                literalLengths.advance(bits);
                copyLengths.advance(bits);
                distances.advance(bits);
            }
        }
        Cursor.require(bits.isExactlyRead());
    }

    /** Values up to 3 name a recent distance. Without literals the latest would be pointless, so they name the next. */
    private int resolve(int value, boolean hasNoLiterals) {
        Cursor.require(value > 0);
        int rank = value > recent.length ? recent.length + 1 : value - (hasNoLiterals ? 0 : 1);
        int distance = rank < recent.length ? recent[rank] : rank == recent.length ? recent[0] - 1 : value - 3;
        for (int i = Math.min(rank, recent.length - 1); i > 0; i--) {
            recent[i] = recent[i - 1];
        }
        recent[0] = distance;
        return distance;
    }
}
