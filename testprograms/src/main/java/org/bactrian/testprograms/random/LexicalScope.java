package org.bactrian.testprograms.random;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What an expression may refer to, and how long it may run.
 *
 * @param variables the innermost first
 * @param budget that of the enclosing function
 * @param repeats how often the expression runs, at most, in one call of that function
 * @param guarded whether the function handles exceptions here
 */
record LexicalScope(List<Variable> variables, Budget budget, long repeats, boolean guarded) {
    /** The steps reckoned for calling a function that arrived as a value. Costlier ones are only called by name. */
    static final long CLOSURE_COST = 50;

    /**
     * Something that has a value.
     *
     * @param mutable whether it is a reference that no closure may capture, so that ocamlc keeps it on the stack
     * @param cost the steps that calling it takes, if it is a function
     */
    record Variable(String name, Type type, boolean mutable, long cost) {
        Variable(String name, Type type) {
            this(name, type, false, CLOSURE_COST);
        }

        String value() {
            return mutable ? "(!" + name + ")" : name;
        }
    }

    /** An estimate of the steps that one call of a function takes, and a limit for its loops and calls. */
    static final class Budget {
        private final long limit;
        private long spent;

        Budget(long limit) {
            this.limit = limit;
        }

        long spent() {
            return spent;
        }
    }

    LexicalScope with(Variable variable) {
        return new LexicalScope(
                Stream.concat(Stream.of(variable), variables.stream()).toList(), budget, repeats, guarded);
    }

    LexicalScope repeated(long times) {
        return new LexicalScope(variables, budget, repeats * times, guarded);
    }

    LexicalScope underHandler() {
        return new LexicalScope(variables, budget, repeats, true);
    }

    /** Inside a closure that is called on the spot. */
    LexicalScope inClosure() {
        return new LexicalScope(matching(variable -> !variable.mutable), budget, repeats, guarded);
    }

    /** Inside a function whose cost is charged where it is called. */
    LexicalScope inFunction(long limit) {
        return new LexicalScope(inClosure().variables, new Budget(limit), 1, false);
    }

    List<Variable> matching(Predicate<Variable> condition) {
        return variables.stream().filter(condition).toList();
    }

    /** The steps that one evaluation of an expression may still take here. */
    long allowance() {
        return Math.max(0, budget.limit - budget.spent) / repeats;
    }

    void spend(long steps) {
        budget.spent += steps * repeats;
    }
}
