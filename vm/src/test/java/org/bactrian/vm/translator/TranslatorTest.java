package org.bactrian.vm.translator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.bactrian.vm.Samples;
import org.bactrian.vm.code.Instruction;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.Scope;
import org.bactrian.vm.code.Translation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TranslatorTest {
    @TempDir
    Path directory;

    private static String disassemble(Translation translation) {
        StringBuilder text = new StringBuilder();
        for (Instruction instruction : translation.instructions()) {
            text.append("%4d  %s".formatted(instruction.offset(), instruction));
            Scope trap = instruction.trap();
            text.append(trap == null ? "" : "  (handler " + translation.handler(trap) + ")")
                    .append('\n');
        }
        return text.toString();
    }

    private static List<String> translate(Translations translations, List<Integer> functions) {
        return functions.stream()
                .map(function -> disassemble(translations.of(function, false)))
                .toList();
    }

    private static List<Integer> functions(Translations translations) {
        return IntStream.range(
                        translations.fragment().toplevel(),
                        translations.fragment().endOfFunctions())
                .boxed()
                .toList();
    }

    @Test
    void smallFunctionsBecomeTheApprovedCode() throws IOException {
        Translations translations = Samples.translations(directory);
        StringBuilder text = new StringBuilder();
        for (int function : functions(translations)) {
            Translation translation = translations.of(function, false);
            text.append("%s: number %d, arity %d\n%s\n"
                    .formatted(
                            Samples.name(translations, function),
                            function,
                            translation.arity(),
                            disassemble(translation)));
        }
        Samples.assertApproved(TranslatorTest.class, "register-code.txt", text.toString());
    }

    @Test
    void codeDoesNotDependOnTheOrderOfTranslation() {
        Translations forwards = Samples.translations(directory);
        Translations backwards = Samples.translations(directory);
        List<Integer> functions = functions(forwards);
        assertThat(translate(backwards, functions.reversed()).reversed()).isEqualTo(translate(forwards, functions));
    }

    @Test
    void aBoxingTranslationBoxesEveryIntermediateFloat() {
        Translations translations = Samples.translations(directory);
        int norm = translations.fragment().toplevel() + Samples.NAMES.indexOf("norm");
        assertThat(translations.of(norm, false).instructions())
                .filteredOn(each -> each.op() == Op.BLOCK1)
                .hasSize(1);
        // Three products and a sum.
        assertThat(translations.of(norm, true).instructions())
                .filteredOn(each -> each.op() == Op.BLOCK1)
                .hasSize(4);
    }

    @Test
    void anInstructionThatBreaksItsRowIsRefused() {
        Emitter tooShort = new Emitter().op(Op.FIELD, 3).word(4);
        assertThatIllegalStateException()
                .isThrownBy(() -> tooShort.op(Op.RETURN))
                .withMessageContaining("FIELD");
        Emitter withoutSite = new Emitter().op(Op.POLL);
        assertThatIllegalStateException()
                .isThrownBy(() -> withoutSite.finish(1, false))
                .withMessageContaining("POLL");
    }
}
