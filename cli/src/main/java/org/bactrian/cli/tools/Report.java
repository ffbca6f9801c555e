package org.bactrian.cli.tools;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.Writer;

/** What a tool found. As JSON it is the record's components, so their names are a promise to scripts. */
public interface Report {
    /** Writes it for people. */
    void writeText(Writer output) throws IOException;

    default void writeJson(Writer output) throws IOException {
        output.write(new GsonBuilder()
                .setPrettyPrinting()
                .disableHtmlEscaping()
                .create()
                .toJson(this));
        output.write('\n');
    }

    default int exitCode() {
        return 0;
    }
}
