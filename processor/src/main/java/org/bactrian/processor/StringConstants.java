package org.bactrian.processor;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes strings, and hash tables made of strings, as Java source. */
final class StringConstants {
    /** The size of a hash table, which is a power of two. */
    static final int BUCKETS = 256;

    private final Map<Integer, String> buckets = new TreeMap<>();

    /** Adds a row to its key's bucket. */
    void add(String key, String row) {
        buckets.merge(key.hashCode() & (BUCKETS - 1), row, String::concat);
    }

    /** The cases of a switch on a bucket's number, each of which returns the bucket's rows. */
    String cases() {
        StringBuilder cases = new StringBuilder();
        buckets.forEach(
                (index, rows) -> cases.append("            case %d: return %s;\n".formatted(index, literal(rows))));
        return cases.toString();
    }

    static String literals(List<String> texts) {
        return texts.stream().map(StringConstants::literal).collect(Collectors.joining(", "));
    }

    static String literal(String text) {
        StringBuilder literal = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            int character = text.charAt(i);
            if (character > 0xFF) {
                literal.append("\\u%04x".formatted(character));
            } else if (character < ' ' || character > '~' || character == '"' || character == '\\') {
                literal.append("\\%03o".formatted(character));
            } else {
                literal.append((char) character);
            }
        }
        return literal.append('"').toString();
    }
}
