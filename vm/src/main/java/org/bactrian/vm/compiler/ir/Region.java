package org.bactrian.vm.compiler.ir;

import java.util.Arrays;
import java.util.Objects;
import org.bactrian.vm.code.Function;
import org.bactrian.vm.code.Site;
import org.bactrian.vm.exec.CodeSpace;
import org.jspecify.annotations.Nullable;

/** What to compile: a whole function or one of its loops, with a copy of the function's code for another thread to read. */
public final class Region {
    private final Function function;
    private final int entry;
    private final int[] code;
    private final @Nullable Site[] sites;

    private Region(CodeSpace space, Function function, int entry) {
        this.function = function;
        this.entry = entry;
        code = Arrays.copyOfRange(space.code(), function.start(), function.end());
        sites = Arrays.copyOfRange(space.sites(), function.start(), function.end());
    }

    /** The function or loop that the COUNT instruction at this pc belongs to. An ENTER or a POLL comes before it. */
    public static Region at(CodeSpace space, int pc) {
        return new Region(space, Objects.requireNonNull(space.site(pc).function()), pc - 1);
    }

    public Function function() {
        return function;
    }

    /** The pc of the first instruction. */
    public int entry() {
        return entry;
    }

    public boolean isLoop() {
        return entry != function.start();
    }

    public int word(int pc) {
        return code[pc - function.start()];
    }

    @Nullable
    public Site site(int pc) {
        return sites[pc - function.start()];
    }
}
