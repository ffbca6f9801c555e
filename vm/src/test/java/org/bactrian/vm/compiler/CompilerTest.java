package org.bactrian.vm.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.CodeElement;
import java.lang.classfile.MethodModel;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.ConstantInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LoadInstruction;
import java.lang.classfile.instruction.ReturnInstruction;
import java.lang.classfile.instruction.StoreInstruction;
import java.lang.constant.ClassDesc;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.Opcode;
import org.bactrian.primitives.spi.Declaration;
import org.bactrian.vm.BuiltIns;
import org.bactrian.vm.Rig;
import org.bactrian.vm.Samples;
import org.bactrian.vm.VmOptions;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.PrimitiveRef;
import org.bactrian.vm.code.SingleInstruction;
import org.bactrian.vm.code.Translation;
import org.bactrian.vm.compiler.ir.FlowGraph;
import org.bactrian.vm.compiler.ir.Knowledge;
import org.bactrian.vm.compiler.ir.Node;
import org.bactrian.vm.compiler.ir.Region;
import org.bactrian.vm.exec.CompiledCode;
import org.bactrian.vm.translator.Translations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompilerTest {
    private static final String PRELUDE = """
            external ( + ) : int -> int -> int = "%addint"
            external ( == ) : 'a -> 'a -> bool = "%eq"
            type 'a ref = { mutable contents : 'a }
            external magic : 'a -> 'b = "%identity"
            """;

    @TempDir
    Path directory;

    private static List<Region> regions(Translations translations, int function) {
        return Region.allOf(
                new Knowledge(translations, null),
                function,
                translations.of(function, false),
                translations.fragment().offsetOf(function));
    }

    private static Stream<Region> regions(Translations translations) {
        return IntStream.range(
                        translations.fragment().toplevel(),
                        translations.fragment().endOfFunctions())
                .boxed()
                .flatMap(function -> regions(translations, function).stream());
    }

    private static byte[] compile(Region region) {
        byte[] bytes = Compiler.compile(region);
        ClassHierarchyResolver self = ClassHierarchyResolver.of(
                List.of(), Map.of(ClassDesc.of(region.className()), ClassDesc.of(CompiledCode.class.getName())));
        ClassFile checker = ClassFile.of(ClassFile.ClassHierarchyResolverOption.of(
                self.orElse(ClassHierarchyResolver.ofClassLoading(CompiledCode.class.getClassLoader()))));
        assertThat(checker.verify(bytes)).isEmpty();
        return bytes;
    }

    /** A line for each stretch of the method that ends in a store, a jump or a return. */
    private static String disassemble(byte[] bytes) {
        CodeAttribute code = ClassFile.of()
                .parse(bytes)
                .methods()
                .getFirst()
                .findAttribute(Attributes.code())
                .orElseThrow();
        StringBuilder text = new StringBuilder();
        int offset = 0;
        boolean lineEnded = true;
        for (CodeElement element : code) {
            if (element instanceof java.lang.classfile.Instruction instruction) {
                text.append(lineEnded ? "%4d  ".formatted(offset) : "; ").append(describe(instruction, code));
                lineEnded = instruction instanceof StoreInstruction
                        || instruction instanceof BranchInstruction
                        || instruction instanceof ReturnInstruction;
                text.append(lineEnded ? "\n" : "");
                offset += instruction.sizeInBytes();
            }
        }
        return text.toString();
    }

    private static String describe(java.lang.classfile.Instruction instruction, CodeAttribute code) {
        String opcode = instruction.opcode().name().toLowerCase(Locale.ROOT);
        return switch (instruction) {
            case LoadInstruction load -> "load " + load.slot();
            case StoreInstruction store -> "store " + store.slot();
            case ConstantInstruction constant -> "#" + constant.constantValue();
            case FieldInstruction field -> "." + field.name();
            case InvokeInstruction call -> call.name() + "()";
            case BranchInstruction branch -> opcode + " " + code.labelToBci(branch.target());
            default -> opcode;
        };
    }

    @Test
    void smallFunctionsBecomeTheApprovedCode() throws IOException {
        Translations translations = Samples.translations(directory);
        StringBuilder text = new StringBuilder();
        for (String name : List.of("length", "sum", "find", "adder")) {
            for (Region region :
                    regions(translations, translations.fragment().toplevel() + Samples.NAMES.indexOf(name))) {
                text.append(name + ": " + region.className() + "\n" + disassemble(compile(region)) + "\n");
            }
        }
        Samples.assertApproved(CompilerTest.class, "jvm-code.txt", text.toString());
    }

    @Test
    void classesDoNotDependOnTheOrderOfTranslation() {
        Translations backwards = Samples.translations(directory);
        for (int function = backwards.fragment().endOfFunctions() - 1; function > 0; function--) {
            backwards.of(function, false);
        }
        assertThat(regions(backwards).map(CompilerTest::compile))
                .isNotEmpty()
                .containsExactlyElementsOf(regions(Samples.translations(directory))
                        .map(CompilerTest::compile)
                        .toList());
    }

    @Test
    void everyInstructionOfTheTableCompiles() {
        Declaration tag = BuiltIns.of(Image.load(
                        Path.of(System.getProperty("bactrian.root"), "testprograms/examples/mandelbrot.byte"),
                        "any",
                        null))
                .find("caml_obj_tag");
        for (Op op : Op.values()) {
            Translation translation = SingleInstruction.of(op, new PrimitiveRef(0, "caml_obj_tag", tag));
            compile(new Region(new Knowledge(), 1, translation, 0, 0));
        }
    }

    private byte[] compileLast(String source) {
        return compile(regionOfLast(source));
    }

    /** The function that a source defines last. */
    private Region regionOfLast(String source) {
        Rig rig = new Rig(directory, "system", PRELUDE + source, "-nopervasives", "-w", "-a");
        Translations translations = rig.program(new VmOptions()).translations();
        Fragment fragment = translations.fragment();
        int[] sites = fragment.landmarks().closures();
        int site = sites[sites.length - 1];
        int offset = Opcode.of(fragment.code()[site]).functions(fragment.code(), site)[0];
        return regions(translations, fragment.functionAt(offset)).getFirst();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "let pair x = (x, x + 1) let f x = let a, b = pair x in a + b",
                "let find x = if x == 0 then None else Some x let f x = match find x with None -> x | Some y -> y",
                """
                let rec fold g a = function [] -> a | x :: r -> fold g (g a x) r
                let f n list = fold (fun a x -> a + x + n) 0 list + 1
                """
            })
    void aBlockThatAnInlinedFunctionOnlyPassesOnIsNotMade(String source) {
        assertThat(disassemble(compileLast(source))).doesNotContain("call", "block", "allocate");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "let pair x = (x, x + 1) let f x = let p = pair x in match p with a, b -> if a == 0 then p else magic x",
                "let pair x = (x, x + 1) let f x = let _ = pair x in x",
                "type r = { mutable v : int } let make v = { v } let f x = let r = make x in r.v <- 1; r.v"
            })
    void aBlockThatEscapesOrChangesOrIsGarbageIsMade(String source) {
        assertThat(disassemble(compileLast(source))).contains("block").doesNotContain("call");
    }

    @Test
    void aFunctionInAMutableFieldIsNotTakenForKnown() {
        String source = "type r = { mutable hook : int -> int } let r = { hook = (fun x -> x) } let f x = r.hook x + 1";
        assertThat(disassemble(compileLast(source))).contains("call1()");
    }

    @Test
    void noClosureIsKnownWhereTheToplevelCouldTraceIt() {
        String source = """
                external environment : unit -> 'a = "caml_get_current_environment"
                let tracer () = environment ()
                let next x = x + 1
                let f x = next x + 1
                """;
        assertThat(disassemble(compileLast(source))).contains("call1()");
    }

    /** The interpreter may make the inlined call after all, and raise as it enters the function. */
    @Test
    void theHandlerAroundAnInlinedCallKeepsItsSlotsAlive() {
        Region region = regionOfLast("""
                let next x = x + 1
                let f work n =
                  let r = { contents = n + 1 } in
                  let k = work () in
                  try let y = next k in r.contents <- 0; y with _ -> r.contents
                """);
        Node call = new FlowGraph(region, true)
                .nodes().stream().filter(Node::isCall).findFirst().orElseThrow();

        assertThat(call.live).containsExactly(Frame.ENV, Frame.HEADER + 2);
    }

    static Stream<String> largeFunctions() {
        String wide = "(" + "x, ".repeat(199) + "x)";
        return Stream.of(
                "let f a b c d e f g h i j k l = a l k j i h g f e d c b",
                "let f g = " + "g (); ".repeat(3000) + "()",
                "let f x = [" + (wide + "; ").repeat(60) + "]",
                IntStream.range(0, 3000)
                        .mapToObj(n -> " | %d -> g %d + 1".formatted(n, n))
                        .collect(Collectors.joining("", "let f g = function", " | _ -> 0")));
    }

    @ParameterizedTest
    @MethodSource("largeFunctions")
    void everyMethodIsShortEnoughForHotSpot(String source) {
        for (MethodModel method : ClassFile.of().parse(compileLast(source)).methods()) {
            assertThat(method.findAttribute(Attributes.code()).orElseThrow().codeLength())
                    .isLessThan(8000);
        }
    }
}
