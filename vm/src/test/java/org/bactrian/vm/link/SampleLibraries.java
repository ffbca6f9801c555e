package org.bactrian.vm.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bactrian.loader.file.Image;
import org.bactrian.os.embedded.EmbeddedSystem;
import org.bactrian.os.embedded.Embedding;
import org.bactrian.vm.MachinePrimitiveTable;
import org.bactrian.vm.SampleLibraryIndex;
import org.bactrian.vm.SharedProgram;
import org.bactrian.vm.Vm;
import org.bactrian.vm.VmOptions;

/** Runs programs on machines that have the tests' own libraries too. */
final class SampleLibraries {
    private SampleLibraries() {}

    static Primitives primitivesOf(Path executable) {
        Image image = Image.load(executable, String.valueOf(executable.getFileName()), null);
        return new Primitives(image, new MachinePrimitiveTable(), new SampleLibraryIndex());
    }

    /** Runs a new machine, which must succeed, and returns what it has written. */
    static String run(Primitives program, VmOptions options, Path directory, List<String> argv) {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        Embedding embedding = new Embedding(
                argv.getFirst(), argv, Map.of(), directory, InputStream.nullInputStream(), output, output, false);
        try (Vm vm = new Vm(new SharedProgram(program, options), new EmbeddedSystem(embedding), options)) {
            assertThat(vm.run()).as("%s", output).isZero();
        }
        return output.toString(StandardCharsets.ISO_8859_1);
    }
}
