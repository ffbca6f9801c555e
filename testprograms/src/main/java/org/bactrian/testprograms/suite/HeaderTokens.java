package org.bactrian.testprograms.suite;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tokens of a test header, up to the end of its comment. */
final class HeaderTokens {
    private static final Pattern TOKEN =
            Pattern.compile("\\s*(\\(\\*|\\*[)/]|\\*\\d+|\\*+|\\+=|[=,;{}]|\"[^\"]*\"|[\\w.'-]+)");
    private static final Pattern CONTINUED_LINE = Pattern.compile("\\\\\\r?\\n[ \\t]*(?:\\\\([ \\t]))?");
    private static final Pattern COMMENT_BRACKET = Pattern.compile("\\(\\*|\\*\\)");

    private final Deque<String> tokens = new ArrayDeque<>();

    HeaderTokens(String source, int start) {
        Matcher matcher = TOKEN.matcher(source);
        int position = start;
        while (matcher.region(position, source.length()).lookingAt()) {
            String token = matcher.group(1);
            position = matcher.end();
            switch (token) {
                case "*)", "*/" -> {
                    return;
                }
                case "(*" -> position = endOfComment(source, position);
                default -> tokens.add(token);
            }
        }
        throw new IllegalArgumentException("the header cannot be read past offset " + position);
    }

    private static int endOfComment(String source, int start) {
        Matcher brackets = COMMENT_BRACKET.matcher(source).region(start, source.length());
        int depth = 1;
        while (brackets.find()) {
            depth += brackets.group().equals("(*") ? 1 : -1;
            if (depth == 0) {
                return brackets.end();
            }
        }
        return source.length();
    }

    boolean isEmpty() {
        return tokens.isEmpty();
    }

    /** The next token, or an empty string at the end. */
    String peek() {
        return tokens.isEmpty() ? "" : tokens.getFirst();
    }

    String next() {
        if (tokens.isEmpty()) {
            throw new IllegalArgumentException("the header ends too early");
        }
        return tokens.removeFirst();
    }

    /** Consumes the next token if it is the given one. */
    boolean accept(String token) {
        return peek().equals(token) && tokens.poll() != null;
    }

    void expect(String token) {
        if (!accept(token)) {
            throw unexpected();
        }
    }

    String nextString() {
        if (!peek().startsWith("\"")) {
            throw unexpected();
        }
        String quoted = next();
        return CONTINUED_LINE.matcher(quoted.substring(1, quoted.length() - 1)).replaceAll("$1");
    }

    IllegalArgumentException unexpected() {
        return new IllegalArgumentException("the header has an unexpected '" + peek() + "'");
    }
}
