package org.bactrian.cli.tools;

import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.bactrian.os.abi.ByteStrings;

/** Shows names and strings from a file, which may hold any bytes, without letting them act on a terminal. */
final class Text {
    private static final int WIDTH = 100;

    private Text() {}

    /** Reads bytes, given as one character each, as UTF-8, and escapes control characters as OCaml does. */
    static String shown(String bytes) {
        return withoutControls(ByteStrings.decode(bytes));
    }

    static List<String> shown(Collection<String> names) {
        return names.stream().map(Text::shown).toList();
    }

    private static String withoutControls(String text) {
        return text.codePoints()
                .mapToObj(c ->
                        c == '\n' ? "\\n" : Character.isISOControl(c) ? "\\%03d".formatted(c) : Character.toString(c))
                .collect(Collectors.joining());
    }

    /** Writes a heading with a count, and under it the names in lines of limited width. */
    static void writeList(Writer output, String heading, List<String> names) throws IOException {
        output.write(heading + " (" + names.size() + ")");
        int column = WIDTH;
        for (String name : names) {
            if (column + 1 + name.length() > WIDTH) {
                output.write("\n ");
                column = 1;
            }
            output.write(" " + name);
            column += 1 + name.length();
        }
        output.write('\n');
    }
}
