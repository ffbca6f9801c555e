package org.bactrian.loader.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.bactrian.loader.format.Assembly;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Release;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifierTest {
    private static FunctionShape verify(String text, int entry, Release release) {
        return Verifier.verify(Assembly.code(text), entry, release, 2, 3);
    }

    @Test
    void givesTheDepthBeforeEachReachableInstruction() {
        FunctionShape shape =
                verify("RESTART GRAB 1 ACC0 BRANCHIF 5 PUSHACC1 RETURN 3 STOP CONST0 RETURN 2", 1, Release.V4_14);

        assertThat(shape.arity()).isEqualTo(2);
        assertThat(shape.maxDepth()).isEqualTo(3);
        assertThat(shape.positions()).containsExactly(1, 3, 4, 6, 7, 10, 11);
        assertThat(shape.depths()).containsExactly(2, 2, 2, 2, 3, 2, 2);
        assertThat(shape.targets()).containsExactly(false, false, false, false, false, true, false);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "BRANCH 3 CHECK_SIGNALS CONST0 ACC0 BRANCHIF -4 RETURN 1",
                "PUSHTRAP 5 ACC4 POPTRAP RETURN 1 RERAISE",
                "PUSH_RETADDR 5 ACC3 PUSH APPLY 1 RETURN 1",
                "PUSH_RETADDR 7 ACC3 PUSH APPLY 1 BRANCH 1 RETURN 1",
                "PUSH_RETADDR 3 POP 3 RETURN 1",
                "ACC0 SWITCH 65537 2 4 RETURN 1 RAISE",
                "CLOSUREREC 2 0 -3 -3 RETURN 3"
            })
    void acceptsWhatTheCompilerMayEmit(String text) {
        assertThat(verify(text, 0, Release.V4_14).positions()).isSorted().startsWith(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            999                                            | 999 is not an instruction
            BREAK                                          | not an instruction of OCaml 4.14
            PERFORM RETURN 1                               | not an instruction of OCaml 4.14
            CONSTINT                                       | runs past the end
            SWITCH -1 0                                    | runs past the end
            CLOSUREREC -5 0 0                              | runs past the end
            CONST0                                         | control leaves the function
            BRANCH -2                                      | control leaves the function
            BRANCH 2147483647                              | control leaves the function
            BRANCHIF 2 CONSTINT 91 RETURN 1                | middle of an instruction
            BRANCHIF 2 PUSH RAISE                          | reached with another stack
            PUSH BRANCH -2                                 | reached with another stack
            ACC1 RETURN 1                                  | holds no value
            PUSHTRAP 3 ASSIGN 0 RAISE                      | holds no value
            PUSH_RETADDR 1 PUSHACC2 RAISE                  | holds no value
            ACC -1 RETURN 1                                | negative
            ADDINT ADDINT RETURN 0                         | more than the stack holds
            MAKEBLOCK 2147483647 0 RETURN 1                | more than the stack holds
            APPLY 2147483647 RETURN 1                      | more than the stack holds
            MAKEBLOCK 0 0 RETURN 1                         | not positive
            MAKEBLOCK1 256 RETURN 1                        | tag is out of range
            GETGLOBAL 2 RETURN 1                           | no such global
            C_CALL1 3 RETURN 1                             | no such primitive
            CLOSURE 0 50 RETURN 1                          | outside the code
            RETURN 2                                       | frame size
            PUSHTRAP 3 RETURN 5 RAISE                      | handler in place
            PUSHTRAP 3 POP 4 RAISE                         | cuts into a frame
            PUSHTRAP 2 ADDINT RAISE                        | word of a frame
            PUSH PUSH PUSH PUSH POPTRAP RETURN 1           | no trap frame
            PUSH PUSH PUSH PUSH APPLY 1 RETURN 1           | no return frame
            PUSH_RETADDR 5 PUSH APPLY 1 CONST0 RETURN 1    | wrong place
            GRAB 1 RETURN 2                                | does not follow RESTART
            CONST0 GRAB 1 RETURN 1                         | not at the start
            RESTART RETURN 1                               | RESTART is inside
            STOP                                           | STOP is inside
            """)
    void refusesDamagedCode(String text, String problem) {
        assertThatThrownBy(() -> verify(text, 0, Release.V4_14))
                .isInstanceOf(LoadException.class)
                .hasMessageContaining(problem);
    }

    @Test
    void resumeTakesTheLastFiberFromRelease52() {
        assertThat(verify("PUSH PUSH PUSH RESUME RETURN 2", 0, Release.V5_1).depths())
                .endsWith(2);
        assertThat(verify("PUSH PUSH PUSH RESUME RETURN 1", 0, Release.V5_2).depths())
                .endsWith(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"CONST0 STOP", "CONST0 RETURN 1", "PUSH APPTERM1 2"})
    void topLevelCodeStopsOrReturnsFromItsOneArgument(String text) {
        assertThat(Verifier.verifyToplevel(Assembly.code(text), Release.V5_3, 0, 0)
                        .depths())
                .startsWith(0);
    }

    @Test
    void findsASlotUnderManyFrames() {
        int frames = 50_000;
        String text = "PUSH_RETADDR 1 ".repeat(frames) + ("ACC " + 3 * frames + " ").repeat(frames) + "RAISE";

        assertThat(verify(text, 0, Release.V4_14).maxDepth()).isEqualTo(3 * frames + 1);
    }

    @Test
    void aWholeProgramIsVerifiedThroughItsClosures() {
        String text = "BRANCH 9 ACC5 RETURN 1 CLOSURE 0 -5 RETURN 1 CLOSURE 0 -7 STOP";
        ProgramCode result = ProgramCode.verify(Assembly.image(Release.V4_14, text, "", ""));

        assertThat(result.entries()).containsExactly(2, 5);
        assertThat(result.problems()).singleElement().asString().contains("at word 2");
    }
}
