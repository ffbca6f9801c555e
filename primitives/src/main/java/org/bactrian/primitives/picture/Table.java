package org.bactrian.primitives.picture;

/** The label of one node: a Graphviz table with a column for each byte of a word. Any text stays text in it. */
final class Table {
    static final int COLUMNS = Long.BYTES;

    /** In points: enough for a header to fit over eight, so that they come out equal. */
    private static final int BYTE_WIDTH = 44;

    private final StringBuilder rows = new StringBuilder();
    private final StringBuilder cells = new StringBuilder();

    /** Adds a cell to the current row. */
    Table cell(String text, int columns, String background) {
        return cell(text, columns, background, "");
    }

    /** Adds a cell that edges can begin or end at, if it has a port. */
    Table cell(String text, int columns, String background, String port) {
        cells.append("<td");
        cells.append(columns > 1 ? " colspan=\"" + columns + '"' : " width=\"" + BYTE_WIDTH + '"');
        if (!port.isEmpty()) {
            cells.append(" port=\"").append(port).append('"');
        }
        cells.append(" bgcolor=\"").append(background).append("\">");
        text.chars().forEach(this::appendEscaped);
        cells.append("</td>");
        return this;
    }

    private void appendEscaped(int character) {
        if (character < ' ' || (character >= 0x7F && character < 0xA0) || Character.isSurrogate((char) character)) {
            cells.append('?');
        } else if (character == '\\') {
            // Graphviz gives a backslash a meaning, even in a table.
            cells.append("\\\\");
        } else if (character > '~' || "<>&\"'[]".indexOf(character) >= 0) {
            cells.append("&#").append(character).append(';');
        } else {
            cells.append((char) character);
        }
    }

    void endRow() {
        rows.append("    <tr>").append(cells).append("</tr>\n");
        cells.setLength(0);
    }

    String toLabel() {
        return "<<table border=\"0\" cellborder=\"1\" cellspacing=\"0\" cellpadding=\"3\">\n" + rows + "  </table>>";
    }
}
