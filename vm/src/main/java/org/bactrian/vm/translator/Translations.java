package org.bactrian.vm.translator;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.bactrian.loader.format.Opcode;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.code.Translation;
import org.jspecify.annotations.Nullable;

/**
 * The register code of a fragment's functions, each translated when it is first asked for. Any thread of any machine may
 * ask, and none waits for another: if two translate the same function, they get equal code and the first one's is kept.
 */
public final class Translations {
    private final Fragment fragment;
    private final Linkage linkage;
    private final Dialect dialect;

    /** For each function, its usual translation and then its boxing one. */
    private final AtomicReferenceArray<@Nullable Translation> made;

    private final @Nullable Earlier earlier;

    /** The translations that an earlier run has made. */
    public interface Earlier {
        /** The usual translation of the function with this number, if there is one. */
        @Nullable
        Translation translation(int function, Linkage linkage);
    }

    public Translations(Fragment fragment, Linkage linkage, Dialect dialect, @Nullable Earlier earlier) {
        this.earlier = earlier;
        this.fragment = fragment;
        this.linkage = linkage;
        this.dialect = dialect;
        made = new AtomicReferenceArray<>(2 * (fragment.endOfFunctions() - fragment.toplevel()));
    }

    public Fragment fragment() {
        return fragment;
    }

    Linkage linkage() {
        return linkage;
    }

    public Dialect dialect() {
        return dialect;
    }

    /**
     * The code of the function with this number.
     *
     * @param boxing whether it must box every number at once, as {@code ocamlrun} does
     * @throws LoadException if the verifier refuses its bytecode
     * @throws FatalError if the translator does
     */
    public Translation of(int function, boolean boxing) {
        int index = 2 * (function - fragment.toplevel()) + (boxing ? 1 : 0);
        if (made.get(index) == null) {
            Translation kept = boxing || earlier == null ? null : earlier.translation(function, linkage);
            made.compareAndSet(index, null, kept != null ? kept : Translator.translate(this, function, boxing, null));
        }
        return Objects.requireNonNull(made.get(index));
    }

    /** Whether the code may call this primitive of one argument. An operand that looks like such a call counts too. */
    public boolean mayCall(String primitive) {
        int[] code = fragment.code();
        int call = Opcode.C_CALL1.number();
        int count = linkage.primitiveCount();
        for (int offset = 1; offset < code.length; offset++) {
            int number = code[offset];
            if (code[offset - 1] == call
                    && number >= 0
                    && number < count
                    && linkage.primitiveName(number).equals(primitive)) {
                return true;
            }
        }
        return false;
    }

    /** The function's usual translation, if anybody has asked for it. */
    public @Nullable Translation ifMade(int function) {
        return made.get(2 * (function - fragment.toplevel()));
    }

    /** Translates a function again, for what its frame holds after each of its calls. */
    public List<Resumption> resumptions(int function, boolean boxing) {
        List<Resumption> resumptions = new ArrayList<>();
        Translator.translate(this, function, boxing, resumptions);
        return resumptions;
    }
}
