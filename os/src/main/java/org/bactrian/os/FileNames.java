package org.bactrian.os;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.ByteStrings;

/**
 * Converts between paths and the bytes of a file name. The JVM's own conversion loses whatever the locale cannot
 * decode, but a {@code file:} URI keeps every byte.
 */
public final class FileNames {
    private static final String PROCESS_DIRECTORY = "/proc/self/cwd";

    private FileNames() {}

    /** The path with this name. A relative one starts at the process's working directory. */
    public static Path toPath(byte[] name) {
        return path(ByteStrings.of(name));
    }

    public static byte[] toBytes(Path path) {
        return ByteStrings.bytes(name(path));
    }

    public static Path path(String name) {
        if (File.separatorChar != '/') {
            return Path.of(ByteStrings.decode(name));
        }
        boolean absolute = name.startsWith("/");
        if (!absolute && isDirectoryGarbled()) {
            return path(name(processDirectory()) + "/" + name);
        }
        if (ByteStrings.isAscii(name)) {
            return Path.of(name);
        }
        Path path = Path.of(absolute ? "/" : "");
        for (String part : ByteStrings.split(name, '/')) {
            if (!part.isEmpty()) {
                String escaped = HexFormat.of().withPrefix("%").formatHex(ByteStrings.bytes(part));
                path = path.resolve(Path.of(URI.create("file:///" + escaped)).getFileName());
            }
        }
        return path;
    }

    public static String name(Path path) {
        String text = path.toString();
        if (File.separatorChar != '/' || ByteStrings.isAscii(text)) {
            return ByteStrings.encode(text);
        }
        String escaped = Path.of("/").resolve(path).toUri().getRawPath();
        StringBuilder name = new StringBuilder();
        int end = escaped.length() - (escaped.endsWith("/") ? 1 : 0);
        for (int i = path.isAbsolute() ? 0 : 1; i < end; ) {
            boolean escape = escaped.charAt(i) == '%';
            name.append(escape ? (char) HexFormat.fromHexDigits(escaped, i + 1, i + 3) : escaped.charAt(i));
            i += escape ? 3 : 1;
        }
        return name.toString();
    }

    /** The process's working directory, with its true name. */
    public static Path processDirectory() {
        try {
            return isDirectoryGarbled()
                    ? Files.readSymbolicLink(Path.of(PROCESS_DIRECTORY))
                    : Path.of("").toAbsolutePath();
        } catch (IOException _) {
            return Path.of("").toAbsolutePath();
        }
    }

    /** Whether the JVM failed to decode the name of the directory against which it resolves relative paths. */
    private static boolean isDirectoryGarbled() {
        return Abi.IS_SUPPORTED && System.getProperty("user.dir").indexOf(0xFFFD) >= 0;
    }
}
