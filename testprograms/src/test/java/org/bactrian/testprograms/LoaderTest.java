package org.bactrian.testprograms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.file.Symbols;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.link.LinkRequest;
import org.bactrian.loader.link.Linker;
import org.bactrian.loader.verify.ProgramCode;
import org.bactrian.primitives.marshal.Zstd;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The verifier on the compiler's own code, and the linker against the compiler's. */
@ParameterizedClass
@MethodSource("org.bactrian.testprograms.ProgramSelection#references")
class LoaderTest {
    private final Reference reference;
    private Path directory = Path.of("");

    LoaderTest(Reference reference) {
        this.reference = reference;
    }

    @BeforeEach
    void compileModules(@TempDir Path temporary) throws IOException {
        directory = temporary;
        write("base.ml", """
                let constants = (1.5, [| 0x1.8; 1_0e-2 |], 1l, 2L, 3n, 'c', "text", [ Some 1; None ], `Tag)
                let fail () = raise Not_found
                """);
        write("unused.ml", "let () = print_endline \"unused\"");
        write("user.ml", "let () = ignore Base.constants; print_endline \"user\"");
        ocamlc("-c", "base.ml", "unused.ml", "user.ml");
        ocamlc("-a", "-o", "library.cma", "base.cmo", "unused.cmo");
    }

    private void write(String name, String text) throws IOException {
        Files.writeString(directory.resolve(name), text);
    }

    private void ocamlc(Object... arguments) throws IOException {
        Command.in(directory, reference.tool("ocamlc"), "-g", List.of(arguments))
                .output();
    }

    private Image link(boolean linkAll, String... files) throws IOException {
        List<String> primitives = Command.in(directory, reference.ocamlrun(), "-p")
                .output()
                .lines()
                .toList();
        List<Path> paths = Stream.of(files).map(Path::of).toList();
        List<Path> included = List.of(directory, Path.of("+compiler-libs"));
        return Linker.link(
                new LinkRequest(paths, included, reference.library(), linkAll, null, primitives), new Zstd());
    }

    /** From 5.5 on, the compiler leaves out a section that would be empty. */
    private static byte[] bytesOf(Image image, String section) {
        return Objects.requireNonNullElse(image.section(section), new byte[0]);
    }

    private Image assertLinksAsOcamlc(boolean linkAll, String... files) throws IOException {
        ocamlc("-I", "+compiler-libs", linkAll ? List.of("-linkall") : List.of(), List.of(files), "-o", "expected");
        Image expected = Image.load(directory.resolve("expected"), "expected", null);
        Image linked = link(linkAll, files);

        for (String section : List.of("CODE", "PRIM", "DLLS", "DATA")) {
            assertThat(Arrays.mismatch(bytesOf(linked, section), bytesOf(expected, section)))
                    .as("the first byte of %s that differs", section)
                    .isEqualTo(-1);
        }
        assertThat(Symbols.of(linked).names()).isEqualTo(Symbols.of(expected).names());
        assertThat(linked.debugInfo().events()).isNotEmpty();
        assertThat(linked.debugInfo().events().equals(expected.debugInfo().events()))
                .isTrue();
        return linked;
    }

    @Test
    void everyFunctionOfTheCompilerVerifies() {
        ProgramCode code = ProgramCode.verify(Image.load(reference.tool("ocamlc.byte"), "ocamlc.byte", null));

        assertThat(code.problems()).isEmpty();
        assertThat(code.entries()).hasSizeGreaterThan(5000);
    }

    @Test
    void takesOnlyTheNeededMembersOfAnArchive() throws IOException {
        Image image = assertLinksAsOcamlc(false, "library.cma", "user.cmo");

        assertThat(Symbols.of(image).units()).endsWith("Base", "User", "Std_exit");
    }

    @Test
    void takesEveryMemberOnRequest() throws IOException {
        ocamlc("-a", "-linkall", "-o", "eager.cma", "unused.cmo");

        assertThat(Symbols.of(assertLinksAsOcamlc(true, "library.cma")).units()).contains("Unused");
        assertThat(Symbols.of(assertLinksAsOcamlc(false, "eager.cma")).units()).contains("Unused");
    }

    @Test
    void linksAPackAndLibrariesWithCCode() throws IOException {
        ocamlc("-pack", "-o", "pack.cmo", "base.cmo", "user.cmo");

        assertThat(assertLinksAsOcamlc(false, "unix.cma", "str.cma", "pack.cmo").libraries())
                .hasSize(2);
    }

    @Test
    void ocamlrunLoadsCodeIntoALinkedProgram() throws IOException {
        write("host.ml", "let () = Dynlink.loadfile \"user.cmo\"");
        ocamlc("-c", "-I", "+dynlink", "host.ml");
        Files.write(
                directory.resolve("linked"),
                link(true, "dynlink.cma", "base.cmo", "host.cmo").toExecutable());

        assertThat(Command.in(directory, reference.ocamlrun(), "./linked").output())
                .isEqualTo("user\n");
    }

    @Test
    void namesAMissingAMisorderedAndADuplicatedUnit() {
        assertRefused("user.cmo needs the module Base, which none of the files provides", "user.cmo");
        assertRefused("user.cmo needs the module Base, which comes after it", "user.cmo", "base.cmo");
        assertRefused("library.cma(Base) before", "user.cmo", "library.cma");
        assertRefused("both define the module Base", "base.cmo", "base.cmo");
        assertRefused("absent.cmo does not exist", "absent.cmo");
    }

    @Test
    void namesAnInconsistentInterface() throws IOException {
        write("base.ml", "let constants = ()");
        ocamlc("-c", "base.ml");

        assertRefused("inconsistent assumptions over the interface Base", "base.cmo", "user.cmo");
    }

    @Test
    void namesATruncatedFile() throws IOException {
        byte[] whole = Files.readAllBytes(directory.resolve("base.cmo"));
        for (int length : new int[] {13, whole.length / 2, whole.length - 1}) {
            Files.write(directory.resolve("cut.cmo"), Arrays.copyOf(whole, length));

            assertRefused("cut.cmo is truncated", "cut.cmo");
        }
    }

    private void assertRefused(String message, String... files) {
        assertThatThrownBy(() -> link(false, files))
                .isInstanceOf(LoadException.class)
                .hasMessageContaining(message);
    }
}
