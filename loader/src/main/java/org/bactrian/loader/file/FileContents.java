package org.bactrian.loader.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import org.bactrian.loader.format.LoadException;

/** The bytes of a file, on disk or in memory, read by range. It keeps nothing open. Failures are {@link LoadException}s. */
public abstract class FileContents {
    /** The most bytes that are read at once: the limit for a section. */
    static final int MAX_LENGTH = 1 << 30;

    private final String name;
    private final long size;

    private FileContents(String name, long size) {
        this.name = name;
        this.size = size;
    }

    public static FileContents of(byte[] contents, String name) {
        return new FileContents(name, contents.length) {
            @Override
            byte[] fetch(long start, int length) {
                return Arrays.copyOfRange(contents, (int) start, (int) start + length);
            }
        };
    }

    public static FileContents of(Path file, String name) {
        BasicFileAttributes attributes;
        try {
            attributes = Files.readAttributes(file, BasicFileAttributes.class);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
        if (attributes.isDirectory()) {
            throw new LoadException(name + " is a directory. Name the bytecode file itself.");
        }
        if (!attributes.isRegularFile()) {
            throw new LoadException(name + " is a pipe or a device. Save the program to a file and run that.");
        }
        return new OnDisk(file.toAbsolutePath(), name, attributes.size());
    }

    /** What messages call it. */
    public final String name() {
        return name;
    }

    public final long size() {
        return size;
    }

    /** A range that lies inside the file. */
    public final byte[] read(long start, long length) {
        checkLength(name, length);
        return fetch(start, (int) length);
    }

    /** The first bytes, or all if there are fewer. */
    public final byte[] head(int length) {
        return read(0, Math.min(length, size));
    }

    /** The last bytes, or all if there are fewer. */
    final byte[] tail(int length) {
        return read(Math.max(size - length, 0), Math.min(length, size));
    }

    /** A range that is read each time it is asked for. */
    final Section lazily(long start, long length) {
        return new Section() {
            @Override
            public byte[] bytes() {
                return read(start, length);
            }
        };
    }

    abstract byte[] fetch(long start, int length);

    public static void checkLength(String name, long length) {
        if (length > MAX_LENGTH) {
            throw new LoadException(
                    name + " is too large: its code, its data and each other section may have 1 GiB at most.");
        }
    }

    private static LoadException unreadable(String name, IOException cause) {
        String problem = switch (cause) {
            case NoSuchFileException _ -> " does not exist. Check the name, or build it with ocamlc.";
            case AccessDeniedException _ -> " cannot be read: permission denied.";
            case FileSystemException failure
            when failure.getReason() != null -> " cannot be read: " + failure.getReason() + ".";
            default -> " cannot be read: " + cause.getMessage() + ".";
        };
        return new LoadException(name + problem, cause);
    }

    private static final class OnDisk extends FileContents {
        /** A channel reads through a native buffer as large as the request, so requests are kept small. */
        private static final int CHUNK = 256 * 1024;

        private final Path file;

        OnDisk(Path file, String name, long size) {
            super(name, size);
            this.file = file;
        }

        @Override
        byte[] fetch(long start, int length) {
            try (SeekableByteChannel channel = Files.newByteChannel(file)) {
                if (channel.size() != size()) {
                    throw changed();
                }
                channel.position(start);
                ByteBuffer buffer = ByteBuffer.allocate(length);
                while (buffer.position() < length) {
                    if (channel.read(buffer.limit(Math.min(buffer.position() + CHUNK, length))) < 0) {
                        throw changed();
                    }
                }
                return buffer.array();
            } catch (IOException e) {
                throw unreadable(name(), e);
            }
        }

        private LoadException changed() {
            return new LoadException(name() + " changed while it was being read. Run it again.");
        }
    }
}
