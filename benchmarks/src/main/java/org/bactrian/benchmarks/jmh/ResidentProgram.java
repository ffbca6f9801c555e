package org.bactrian.benchmarks.jmh;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.file.Image;
import org.bactrian.os.embedded.EmbeddedSystem;
import org.bactrian.os.embedded.Embedding;
import org.bactrian.testprograms.Checkout;
import org.bactrian.testprograms.Command;
import org.bactrian.testprograms.FileTrees;
import org.bactrian.testprograms.Reference;
import org.bactrian.vm.Vm;
import org.bactrian.vm.VmOptions;
import org.bactrian.vm.tiering.Tier;

/** A machine that has initialized a program, and stays to call the functions that it registered. */
final class ResidentProgram implements AutoCloseable {
    private final Vm vm;

    ResidentProgram(Image image, Tier tier, String... arguments) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        Embedding surroundings = new Embedding(
                image.name(),
                List.of(arguments),
                Map.of(),
                Checkout.root(),
                InputStream.nullInputStream(),
                nowhere,
                nowhere,
                true);
        vm = new Vm(image, new EmbeddedSystem(surroundings), new VmOptions().tier(tier));
        vm.machine().enter(thread -> {
            vm.runToplevel(thread);
            return Values.UNIT;
        });
    }

    /** The text of a program under {@code benchmarks/programs}. */
    static String source(String name) throws IOException {
        return Files.readString(Checkout.root().resolve("benchmarks/programs/" + name + ".ml"));
    }

    static Image compile(String source) throws IOException {
        Path directory = Files.createTempDirectory("bactrian-jmh");
        try {
            Files.writeString(directory.resolve("program.ml"), source);
            Command.in(directory, Reference.named("system").tool("ocamlc"), "program.ml", "-o", "program.byte")
                    .output();
            return Image.load(directory.resolve("program.byte"), "program.byte", null);
        } finally {
            FileTrees.delete(directory);
        }
    }

    /** Applies the function that {@code Callback.register} gave this name to unit. */
    long call(String name) {
        return vm.machine().enter(thread -> thread.call(thread.namedValue(name), Values.UNIT));
    }

    @Override
    public void close() {
        vm.close();
    }
}
