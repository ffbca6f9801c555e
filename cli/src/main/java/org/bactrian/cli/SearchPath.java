package org.bactrian.cli;

import java.io.File;
import java.nio.file.Files;
import org.bactrian.os.FileNames;
import org.bactrian.os.ProcessImage;
import org.bactrian.os.abi.ByteStrings;

/** Finds an executable as {@code ocamlrun} does: a name with no directory is tried on {@code PATH}, then as it is. */
final class SearchPath {
    private SearchPath() {}

    static byte[] find(byte[] name) {
        String file = ByteStrings.of(name);
        if (file.isEmpty() || file.indexOf('/') >= 0 || file.indexOf(File.separatorChar) >= 0) {
            return name;
        }
        String path = ProcessImage.environment().get("PATH");
        if (path == null) {
            return name;
        }
        for (String directory : path.split(File.pathSeparator, -1)) {
            byte[] candidate = ByteStrings.bytes((directory.isEmpty() ? "." : directory) + '/' + file);
            if (Files.isRegularFile(FileNames.toPath(candidate))) {
                return candidate;
            }
        }
        return name;
    }
}
