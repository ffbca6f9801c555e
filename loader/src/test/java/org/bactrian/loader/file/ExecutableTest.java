package org.bactrian.loader.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.bactrian.loader.format.Assembly;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.verify.ProgramCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExecutableTest {
    private static final String CODE = "BRANCH 1 CONSTINT -1 C_CALL1 1 C_CALLN 1 2 STOP";
    private static final String HEADER = "#!/usr/bin/ocamlrun\n";

    private static String executable(Release release) {
        Image image = Assembly.image(release, CODE, "unused ml_add caml_known ", "dllunix dllzarith ");
        return new String(image.toExecutable(), StandardCharsets.ISO_8859_1);
    }

    private static Image parse(String contents) {
        return Image.parse(Assembly.latin1(contents), "p", null);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", HEADER, "#!/bin/sh\nexec '/a b/ocamlrun' \"$0\" \"$@\"\n", "\177ELF\2\1\0\0stub"})
    void anyHeaderMayComeFirst(String header) {
        Image image = parse(header + executable(Release.V4_14));

        assertThat(image.code()).isEqualTo(Assembly.code(CODE));
        assertThat(image.primitives()).containsExactly("unused", "ml_add", "caml_known");
        assertThat(image.libraries()).containsExactly("dllunix", "dllzarith");
        assertThat(image.debugInfo().events()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void theMagicNumberTellsTheRelease(Release release) {
        assertThat(parse(executable(release)).release()).isEqualTo(release);
    }

    @Test
    void aReleaseCanBeAssumed() {
        byte[] newer = Assembly.latin1(executable(Release.V5_3).replace("X035", "X099"));

        assertThat(Image.parse(newer, "p", Release.V5_3).release()).isEqualTo(Release.V5_3);
    }

    static Stream<Arguments> filesThatCannotRun() {
        String good = HEADER + executable(Release.V4_14);
        String recoded = new String(Assembly.latin1(good), StandardCharsets.UTF_8);
        return Stream.of(
                Arguments.of("", "is empty"),
                Arguments.of("let () = print_string \"h\303\251\"\n", "is source text"),
                Arguments.of("#!/usr/bin/env ocaml\nlet x = 1\n", "is source text"),
                Arguments.of("#!/bin/sh\nls\n", "is a script"),
                Arguments.of("\177ELF\2\1\0\0", "is native code"),
                Arguments.of("Caml1999Y031\204\225", "native code from ocamlopt"),
                Arguments.of("Caml1999I031\204\225", "compiled interface"),
                Arguments.of("\211PNG\0\0", "is not OCaml bytecode"),
                Arguments.of(HEADER, "is truncated"),
                Arguments.of(good.substring(0, good.length() - 1), "is truncated"),
                Arguments.of(good.substring(HEADER.length(), 60), "is truncated"),
                Arguments.of(good.substring(60), "shorter than its table"),
                Arguments.of(good.replace("\n", "\r\n"), "text-mode copy, which changed its line ends"),
                Arguments.of(good + "\r\n", "text-mode copy, which added bytes"),
                Arguments.of(
                        new String(recoded.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1),
                        "text-mode copy, which changed its encoding"),
                Arguments.of(good.replace("two", "tw"), "is damaged"),
                Arguments.of(good.replace("PRIM", "MIRP"), "no PRIM section"),
                Arguments.of(good.replace("X031", "X099"), "a newer OCaml release"),
                Arguments.of(good.replace("X031", "X027"), "4.11 (Caml1999X028) to " + Release.NEWEST.version()));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("filesThatCannotRun")
    void saysWhatAFileReallyIs(String contents, String diagnosis) {
        assertThatThrownBy(() -> parse(contents))
                .isInstanceOf(LoadException.class)
                .hasMessageStartingWith("p ")
                .hasMessageContaining(diagnosis);
    }

    @Test
    void namesAMissingFileAndADirectory(@TempDir Path directory) {
        assertThatThrownBy(() -> Image.load(directory.resolve("none"), "p", null))
                .hasMessageStartingWith("p does not exist");
        assertThatThrownBy(() -> Image.load(directory, "p", null)).hasMessageStartingWith("p is a directory");
    }

    @Test
    void aProgramOutlivesItsFile(@TempDir Path directory) throws IOException {
        Path file = Files.write(directory.resolve("p"), Assembly.latin1(executable(Release.V5_3)));
        Image image = Image.load(file, "p", null);
        Files.delete(file);

        assertThat(image.toExecutable()).isEqualTo(Assembly.latin1(executable(Release.V5_3)));
    }

    @Test
    void onlySomeOfTheListedPrimitivesAreCalled() {
        Image image = parse(executable(Release.V4_14));

        assertThat(ProgramCode.calledPrimitives(image))
                .contains("ml_add")
                .hasSizeLessThan(image.primitives().size());
        assertThat(image.libraries()).contains("dllzarith");
    }

    @Test
    void aVersionNamesItsRelease() {
        assertThat(Release.ofVersion("4.14.1+flambda")).isEqualTo(Release.V4_14);
        assertThat(Release.ofVersion("5.1")).isEqualTo(Release.V5_1);
        assertThat(Release.ofVersion("5.10")).isNull();
    }
}
