package org.bactrian.testprograms.random;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;

/** The rules of {@code grammar.txt}, which explains their notation. */
record Grammar(List<Rule> rules) {
    enum Section {
        CONSTANTS,
        SAFE,
        RISKY
    }

    record Rule(Section section, int weight, Type type, String template) {}

    static Grammar load() {
        List<Rule> rules = new ArrayList<>();
        Section section = Section.CONSTANTS;
        for (String line : resource("grammar.txt").lines().toList()) {
            if (line.startsWith("[")) {
                section = Section.valueOf(line.substring(1, line.length() - 1).toUpperCase(Locale.ROOT));
            } else if (!line.isBlank() && !line.startsWith("#")) {
                String[] columns = line.split(" +", 3);
                rules.add(new Rule(section, Integer.parseInt(columns[0]), Type.parse(columns[1]), columns[2]));
            }
        }
        return new Grammar(rules);
    }

    static String resource(String name) {
        try (InputStream in = requireNonNull(Grammar.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<Rule> rulesFor(Type type, Section... sections) {
        List<Section> wanted = List.of(sections);
        return rules.stream()
                .filter(rule -> wanted.contains(rule.section) && rule.type.matches(type, new HashMap<>()))
                .toList();
    }
}
