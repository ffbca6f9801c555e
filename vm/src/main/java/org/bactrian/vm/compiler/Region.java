package org.bactrian.vm.compiler;

import org.bactrian.vm.code.CodeSpace;

public record Region(int pc) {
    public static Region at(CodeSpace space, int pc) {
        return new Region(pc);
    }
}
