package org.bactrian.testprograms.fuzz;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.bactrian.cli.tools.Check;
import org.bactrian.cli.tools.Disassembler;
import org.bactrian.cli.tools.Inspection;
import org.bactrian.gc.value.FatalError;
import org.bactrian.loader.file.DebugInfo;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.link.Linker;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.primitives.marshal.Zstd;
import org.bactrian.primitives.spi.RuntimeParameters;
import org.bactrian.vm.SharedProgram;
import org.bactrian.vm.VmOptions;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.compiler.Compiler;
import org.bactrian.vm.compiler.ir.Knowledge;
import org.bactrian.vm.compiler.ir.Region;
import org.bactrian.vm.translator.Translations;

/**
 * What Jazzer calls, in a JVM of its own. An input passes if it ends in a result, an OCaml exception or a {@link
 * LoadException}, having allocated in proportion to its size.
 */
public final class Harness {
    /** The system property that names the {@link Target}. */
    public static final String PROPERTY = "bactrian.fuzz.target";

    private static final long FIXED_BYTES = 16L << 20;
    private static final long BYTES_PER_INPUT_BYTE = 2048;

    /** Damaged functions may overlap, so that there is more code to translate than the file holds. */
    private static final int MOST_FUNCTIONS = 24;

    private static final Target TARGET = Target.labelled(System.getProperty(PROPERTY, ""));
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** A class of its own, so that Jazzer does not instrument a whole machine for the targets that need none. */
    private static final class Primitives {
        static final PrimitiveTargets TARGETS = new PrimitiveTargets();
    }

    private Harness() {}

    public static void fuzzerTestOneInput(byte[] input) {
        if (TARGET == Target.COQ) {
            // A short program may rightly allocate up to the cap, so only loading it is measured.
            CoqTarget.run(input);
        }
        long allowance = FIXED_BYTES + BYTES_PER_INPUT_BYTE * input.length;
        // One input may happen to load classes or to grow the heap, but not three times in a row.
        for (int attempt = 0; attempt < 3; attempt++) {
            if (allocationOf(input) <= allowance) {
                return;
            }
        }
        throw new AssertionError(input.length + " bytes of input took more than " + allowance + " bytes of memory");
    }

    private static long allocationOf(byte[] input) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        try {
            parse(input);
        } catch (LoadException _) {
            // A refusal is a fine outcome.
        }
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }

    private static void parse(byte[] input) {
        switch (TARGET) {
            case EXECUTABLE -> examine(Image.parse(input, "input", null));
            case NATIVE -> Inspection.of(Image.parse(input, "input", null), Set.of());
            case ZSTD -> decompress(input);
            case OBJECTS -> examine(Linker.link(input, "input", new Zstd()));
            case MARSHAL -> Primitives.TARGETS.unmarshal(input);
            case DEBUG -> DebugInfo.parse(input, Release.NEWEST).find(input.length);
            case PARAMETERS -> {
                for (Release release : Release.values()) {
                    RuntimeParameters.parse(release, new String(input, StandardCharsets.ISO_8859_1));
                }
            }
            case NUMBERS -> Primitives.TARGETS.parseNumbers(input);
            case ZLIB -> ZlibTarget.fuzz(input);
            case BIGNUMS -> LargeNumberTarget.fuzz(input);
            case COQ -> CoqTarget.load(input);
            case SSL -> SslTarget.fuzz(input);
            case STR -> Primitives.TARGETS.match(input);
        }
    }

    /** The first two bytes give the length that is expected. */
    private static void decompress(byte[] input) {
        try {
            if (input.length >= 2) {
                new Zstd()
                        .decompress(
                                input,
                                2,
                                input.length - 2,
                                ByteBuffer.wrap(input).getChar());
            }
        } catch (MarshalException _) {
            // A refusal is a fine outcome.
        }
    }

    private static void examine(Image image) {
        Check.of("input", () -> image, Set::of);
        Disassembler.disassemble(image);
        Inspection.of(image, Set.of());
        translateAndCompile(new SharedProgram(image, new VmOptions()).translations());
    }

    private static void translateAndCompile(Translations translations) {
        Fragment fragment = translations.fragment();
        int end = Math.min(fragment.endOfFunctions(), fragment.toplevel() + MOST_FUNCTIONS);
        Knowledge knowledge = new Knowledge(translations, null);
        Sink sink = new Sink();
        for (int function = fragment.toplevel(); function < end; function++) {
            try {
                translations.of(function, true);
                Region.allOf(knowledge, function, translations.of(function, false), fragment.offsetOf(function))
                        .forEach(sink::compile);
            } catch (LoadException | FatalError _) {
                // The verifier or the translator has refused this function, and may accept the next.
            }
        }
    }

    /** Has the JVM verify what the compiler makes. */
    private static final class Sink extends ClassLoader {
        Sink() {
            super(Harness.class.getClassLoader());
        }

        void compile(Region region) {
            byte[] bytes = Compiler.compile(region);
            // To list its constructors, the JVM links a class.
            var _ = defineClass(null, bytes, 0, bytes.length).getConstructors();
        }
    }
}
