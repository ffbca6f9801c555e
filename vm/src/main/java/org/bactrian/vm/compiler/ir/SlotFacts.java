package org.bactrian.vm.compiler.ir;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The {@link Fact} about each slot, at one place in some code. */
final class SlotFacts {
    private @Nullable Fact[] facts;

    SlotFacts() {
        facts = new Fact[0];
    }

    SlotFacts(SlotFacts original) {
        facts = original.facts.clone();
    }

    /** No slot from this one on has a fact. */
    int end() {
        return facts.length;
    }

    @Nullable
    Fact get(int slot) {
        return slot < facts.length ? facts[slot] : null;
    }

    void set(int slot, @Nullable Fact fact) {
        if (slot >= facts.length) {
            if (fact == null) {
                return;
            }
            facts = Arrays.copyOf(facts, slot + slot / 4 + 8);
        }
        facts[slot] = fact;
    }

    void forgetFrom(int slot) {
        if (slot < facts.length) {
            facts = Arrays.copyOf(facts, slot);
        }
    }

    /** Keeps only what holds at the other place too. */
    void meet(SlotFacts other) {
        for (int slot = 0; slot < facts.length; slot++) {
            if (facts[slot] != other.get(slot)) {
                facts[slot] = null;
            }
        }
    }
}
