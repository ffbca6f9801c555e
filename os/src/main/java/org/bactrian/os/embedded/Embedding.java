package org.bactrian.os.embedded;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The world as an embedded machine sees it. Texts reach OCaml in UTF-8. The streams are never closed.
 *
 * @param arguments {@code Sys.argv}, the program's name first
 * @param confined whether files, processes and the network are denied
 */
public record Embedding(
        String executableName,
        List<String> arguments,
        Map<String, String> environment,
        Path directory,
        InputStream input,
        OutputStream output,
        OutputStream error,
        boolean confined) {}
