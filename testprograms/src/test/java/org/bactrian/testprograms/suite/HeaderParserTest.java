package org.bactrian.testprograms.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.bactrian.testprograms.suite.Script.Action;
import org.bactrian.testprograms.suite.Script.Assign;
import org.bactrian.testprograms.suite.Script.Include;
import org.junit.jupiter.api.Test;

class HeaderParserTest {
    private static final Script BYTECODE = new Script(List.of(new Action("bytecode")), List.of());

    @Test
    void bothSyntaxesGiveTheSameScript() {
        Script expected = new Script(
                List.of(new Include("unix")),
                List.of(
                        new Script(List.of(new Assign("flags", "-g -w a"), new Action("hasunix")), List.of(BYTECODE)),
                        new Script(List.of(new Action("native")), List.of())));

        assertThat(HeaderParser.parse("""
                (* TEST
                include unix
                * hasunix (* a (* nested *) comment *)
                flags = "-g \\
                         -w a"
                ** bytecode
                * native
                *)""")).isEqualTo(expected);
        assertThat(HeaderParser.parse("""
                (* TEST_BELOW *) let () = ()
                (* TEST include unix; { flags = "-g -w a"; hasunix; { bytecode; } }{ native; } *)""")).isEqualTo(expected);
    }

    @Test
    void aHeaderWithoutActionsRunsBytecode() {
        assertThat(HeaderParser.parse("(* TEST *)").branches()).containsExactly(BYTECODE);
    }

    @Test
    void aBrokenHeaderIsRefused() {
        for (String header : List.of("(* TEST { bytecode; *)", "(* TEST flags = ; *)", "(* TEST bytecode;")) {
            assertThatIllegalArgumentException().isThrownBy(() -> HeaderParser.parse(header));
        }
    }
}
