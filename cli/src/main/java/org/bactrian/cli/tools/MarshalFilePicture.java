package org.bactrian.cli.tools;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import org.bactrian.gc.Heap;
import org.bactrian.gc.Memory;
import org.bactrian.gc.policy.HeapSettings;
import org.bactrian.gc.value.HeapExhaustedException;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.loader.marshal.MarshalHeader;
import org.bactrian.loader.marshal.MarshalReader;
import org.bactrian.primitives.marshal.HeapTarget;
import org.bactrian.primitives.marshal.Zstd;
import org.bactrian.primitives.picture.ValuePicture;
import org.bactrian.primitives.spi.Raise;

/** Draws the first value of a file that {@code output_value} wrote, in a heap of its own and with no program. */
public final class MarshalFilePicture {
    private static final int MINOR_WORDS = 4096;

    private MarshalFilePicture() {}

    /**
     * The picture, in DOT.
     *
     * @throws LoadException if the file holds no such value
     */
    public static String dot(Path file, String name, Release release, int maximumBlocks) {
        try (InputStream input = Files.newInputStream(file)) {
            byte[] prefix = Arrays.copyOf(input.readNBytes(MarshalHeader.PREFIX_LENGTH), MarshalHeader.MAX_LENGTH);
            int rest = MarshalHeader.lengthOf(prefix, release) - MarshalHeader.PREFIX_LENGTH;
            int end = MarshalHeader.PREFIX_LENGTH + input.readNBytes(prefix, MarshalHeader.PREFIX_LENGTH, rest);
            MarshalHeader header = MarshalHeader.parse(prefix, 0, end, release);
            byte[] data = input.readNBytes((int) Math.min(header.dataLength(), MarshalHeader.MAX_DATA_LENGTH));
            return dot(header, data, release, maximumBlocks);
        } catch (NoSuchFileException e) {
            throw new LoadException(name + " does not exist.", e);
        } catch (IOException e) {
            throw new LoadException(name + " cannot be read: " + e.getMessage() + ".", e);
        } catch (MarshalException | Raise | HeapExhaustedException e) {
            throw new LoadException(
                    name + " does not hold a marshalled value that can be drawn: " + e.getMessage()
                            + ".\nTo draw a value of a program, name it with --global.",
                    e);
        }
    }

    private static String dot(MarshalHeader header, byte[] data, Release release, int maximumBlocks) {
        Memory memory = new Memory(new Heap(new HeapSettings(MINOR_WORDS, 0, 0, false, false)));
        memory.acquire();
        HeapTarget target = new HeapTarget(memory, release, header) {
            /** With no code loaded, any negative even word that keeps the offset will do. */
            @Override
            public long codeAddress(byte[] digest, long offset) {
                return -2 * (offset + 1);
            }

            @Override
            public long objectId(long writtenId) {
                return writtenId;
            }
        };
        long value = MarshalReader.read(header, data, 0, target, release, new Zstd());
        return ValuePicture.dot(memory, value, maximumBlocks, address -> -address / 2 - 1);
    }
}
