package org.bactrian.vm.interpreter;

import static org.assertj.state.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.MethodModel;
import java.util.Objects;
import org.bactrian.gc.Memory;
import org.junit.jupiter.api.Test;

class InterpreterTest {
    @Test
    void theLoopLeavesHotSpotRoomToInlineItsHelpers() throws IOException {
        try (InputStream bytes = Objects.requireNonNull(Interpreter.class.getResourceAsStream("Interpreter.class"))) {
            MethodModel loop = ClassFile.of().parse(bytes.readAllBytes()).methods().stream()
                    .filter(method -> method.methodName().equalsString("dispatch"))
                    .findFirst()
                    .orElseThrow();
            assertThat(loop.findAttribute(Attributes.code()).orElseThrow().codeLength())
                    .isLessThan(5800);
        }
    }

    @Test
    void compiledCodeCannotAllocatePastTheHeapsReserve() {
        assertThat(Position.FUEL + 2 * Position.MAX_ALLOCATION + Memory.MAX_YOUNG_WOSIZE)
                .isLessThan(Memory.UNCHECKED_WORDS);
    }
}
