package org.bactrian.testprograms.suite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bactrian.testprograms.Command;

/** The variables of one branch of a script. A value may name other variables, which are looked up when it is read. */
final class Variables {
    private static final Pattern MENTION = Pattern.compile("\\\\\\$|\\$\\{(\\w+)}|\\$(\\w+)");
    private static final Pattern WORD = Pattern.compile("(?:[^\\s'\"]++|'[^']*'|\"[^\"]*\")++");
    private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");

    private final Map<String, String> values = new HashMap<>();
    private final Set<String> unset = new HashSet<>();

    Variables copy() {
        Variables copy = new Variables();
        copy.values.putAll(values);
        copy.unset.addAll(unset);
        return copy;
    }

    void set(String name, Object value) {
        values.put(name, value.toString());
    }

    void setIfAbsent(String name, Object value) {
        values.putIfAbsent(name, value.toString());
    }

    void append(String name, String value) {
        values.merge(name, value, String::concat);
    }

    /** Removes a variable, from the environment of commands too. */
    void unset(String name) {
        values.remove(name);
        unset.add(name);
    }

    /** The value of a variable, which is empty if it has none. */
    String get(String name) {
        return expand(name, Set.of());
    }

    private String expand(String name, Set<String> enclosing) {
        Set<String> expanding = new HashSet<>(enclosing);
        if (!expanding.add(name)) {
            throw new IllegalArgumentException("the variable " + name + " is defined by itself");
        }
        return MENTION.matcher(values.getOrDefault(name, "")).replaceAll(mention -> {
            String mentioned = mention.group(1) != null ? mention.group(1) : mention.group(2);
            return Matcher.quoteReplacement(mentioned == null ? "$" : expand(mentioned, expanding));
        });
    }

    boolean isTrue(String name) {
        return get(name).equals("true");
    }

    /** The exit code that a variable asks for. */
    int status(String name) {
        return get(name).isEmpty() ? 0 : Integer.parseInt(get(name));
    }

    /** The words of some variables, split at blanks outside quotes. */
    List<String> words(String... names) {
        List<String> words = new ArrayList<>();
        for (String name : names) {
            WORD.matcher(get(name))
                    .results()
                    .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
                    .forEach(words::add);
        }
        return words;
    }

    /** The command with every variable in its environment. */
    Command exportTo(Command command) {
        Map<String, String> environment = new HashMap<>();
        for (String name : values.keySet()) {
            switch (name) {
                case "ocamlrunparam" -> environment.put("OCAMLRUNPARAM", get(name));
                case "ld_library_path" -> environment.put("CAML_LD_LIBRARY_PATH", String.join(":", words(name)));
                default -> environment.put(name, get(name));
            }
        }
        return command.with(environment).without(unset);
    }
}
