package org.bactrian.vm.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.CodeElement;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bactrian.loader.file.Image;
import org.bactrian.primitives.spi.Declaration;
import org.bactrian.vm.BuiltIns;
import org.bactrian.vm.Rig;
import org.bactrian.vm.Samples;
import org.bactrian.vm.VmOptions;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.PrimitiveRef;
import org.bactrian.vm.code.SingleInstruction;
import org.bactrian.vm.compiler.Compilation.Exemption;
import org.bactrian.vm.compiler.ir.Region;
import org.bactrian.vm.exec.CompiledCode;
import org.bactrian.vm.translator.Translations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompilerTest {
    @TempDir
    Path directory;

    private static List<Region> regions(Translations translations, int function) {
        return Region.allOf(
                translations.of(function, false), translations.fragment().offsetOf(function));
    }

    private static Stream<Region> regions(Translations translations) {
        return IntStream.range(
                        translations.fragment().toplevel(),
                        translations.fragment().endOfFunctions())
                .boxed()
                .flatMap(function -> regions(translations, function).stream());
    }

    private static byte[] compile(Region region) {
        Compilation compilation = Compiler.compile(region);
        assertThat(compilation).isInstanceOf(Compilation.Generated.class);
        byte[] bytes = ((Compilation.Generated) compilation).bytes();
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
                .getLast()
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
            compile(new Region(SingleInstruction.of(op, new PrimitiveRef(0, "caml_obj_tag", tag)), 0, 0));
        }
    }

    private Compilation compileOnly(String function) {
        Rig rig = new Rig(directory, "system", function, "-nopervasives", "-w", "-a");
        return Compiler.compile(
                regions(rig.program(new VmOptions()).translations()).findFirst().orElseThrow());
    }

    @Test
    void eachRuleExemptsOnlyWhatItNames() {
        assertThat(compileOnly("let f a b c d e f g h = h")).isInstanceOf(Compilation.Generated.class);
        assertThat(compileOnly("let f a b c d e f g h i = i")).isEqualTo(Exemption.TOO_MANY_PARAMETERS);
        assertThat(compileOnly("let f g = " + "g (); ".repeat(50) + "()")).isInstanceOf(Compilation.Generated.class);
        assertThat(compileOnly("let f g = " + "g (); ".repeat(500) + "()")).isEqualTo(Exemption.TOO_LONG);
        String wide = "(" + "x, ".repeat(199) + "x)";
        assertThat(compileOnly("let f x = [" + (wide + "; ").repeat(21) + "]")).isEqualTo(Exemption.ALLOCATES_TOO_MUCH);
    }
}
