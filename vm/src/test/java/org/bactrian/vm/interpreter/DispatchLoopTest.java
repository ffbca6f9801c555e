package org.bactrian.vm.interpreter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.MethodModel;
import java.util.Objects;
import org.bactrian.gc.Memory;
import org.bactrian.vm.exec.CallBudget;
import org.junit.jupiter.api.Test;

class DispatchLoopTest {
    @Test
    void theLoopLeavesHotSpotRoomToInlineItsHelpers() throws IOException {
        try (InputStream bytes = Objects.requireNonNull(DispatchLoop.class.getResourceAsStream("DispatchLoop.class"))) {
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
        assertThat(CallBudget.FUEL + 2 * CallBudget.MAX_ALLOCATION + Memory.MAX_YOUNG_WOSIZE)
                .isLessThan(Memory.UNCHECKED_WORDS);
    }
}
