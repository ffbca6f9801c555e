package org.bactrian.vm.compiler;

import org.bactrian.vm.interpreter.CompiledCode;
import org.jspecify.annotations.Nullable;

public final class Compiler {
    public @Nullable CompiledCode compile(Region region) {
        return null;
    }
}
