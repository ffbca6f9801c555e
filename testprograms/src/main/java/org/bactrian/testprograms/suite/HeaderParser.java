package org.bactrian.testprograms.suite;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bactrian.testprograms.suite.Script.Action;
import org.bactrian.testprograms.suite.Script.Append;
import org.bactrian.testprograms.suite.Script.Assign;
import org.bactrian.testprograms.suite.Script.Include;
import org.bactrian.testprograms.suite.Script.Statement;
import org.bactrian.testprograms.suite.Script.Unset;

/**
 * Reads the comment that opens a test, in either syntax.
 *
 * <p>In the newer one, statements end with a semicolon and branches are in braces. In the older one, a run of stars
 * gives the depth of an action, and the settings written after an action apply before it.
 */
final class HeaderParser {
    private static final Pattern OPENING = Pattern.compile("\\s*[(/]\\*[ \\t]*TEST(_BELOW)?");
    private static final Pattern HEADER = Pattern.compile("[(/]\\*[ \\t]*TEST(?!_BELOW)");

    private final HeaderTokens tokens;

    private HeaderParser(HeaderTokens tokens) {
        this.tokens = tokens;
    }

    static boolean isTest(String source) {
        return OPENING.matcher(source).lookingAt();
    }

    /** The script of a test. One that only has settings and conditions runs its program as bytecode. */
    static Script parse(String source) {
        Matcher header = HEADER.matcher(source);
        if (!header.find()) {
            throw new IllegalArgumentException("there is no header");
        }
        HeaderTokens tokens = new HeaderTokens(source, header.end());
        Script script = new HeaderParser(tokens).block();
        if (!tokens.isEmpty()) {
            throw tokens.unexpected();
        }
        if (script.branches().isEmpty() && script.statements().stream().noneMatch(HeaderParser::doesSomething)) {
            return new Script(script.statements(), List.of(new Script(List.of(new Action("bytecode")), List.of())));
        }
        return script;
    }

    private static boolean doesSomething(Statement statement) {
        return statement instanceof Action(String name) && !Actions.steps(name).isEmpty();
    }

    private Script block() {
        List<Statement> statements = statements();
        List<Script> branches = starredBranches(1);
        while (tokens.accept("{")) {
            branches.add(block());
            tokens.expect("}");
        }
        return new Script(statements, branches);
    }

    private List<Script> starredBranches(int depth) {
        List<Script> branches = new ArrayList<>();
        while (tokens.accept("*".repeat(depth)) || tokens.accept("*" + depth) || tokens.accept("*0" + depth)) {
            List<Statement> action = action(tokens.next());
            List<Statement> statements = statements();
            statements.addAll(action);
            branches.add(new Script(statements, starredBranches(depth + 1)));
        }
        return branches;
    }

    private List<Statement> statements() {
        List<Statement> statements = new ArrayList<>();
        while (!tokens.isEmpty()
                && Character.isJavaIdentifierStart(tokens.peek().charAt(0))) {
            tokens.accept("set");
            String word = tokens.next();
            if (word.equals("include")) {
                statements.add(new Include(tokens.next()));
            } else if (word.equals("unset")) {
                statements.add(new Unset(tokens.next()));
            } else if (tokens.accept("=")) {
                statements.add(new Assign(word, tokens.nextString()));
            } else if (tokens.accept("+=")) {
                statements.add(new Append(word, tokens.nextString()));
            } else {
                statements.addAll(action(word));
            }
            tokens.accept(";");
        }
        return statements;
    }

    private List<Statement> action(String name) {
        List<Statement> statements = new ArrayList<>();
        while (tokens.accept("with") || tokens.accept(",")) {
            statements.add(new Include(tokens.next()));
        }
        statements.add(new Action(name));
        return statements;
    }
}
