package org.bactrian.vm.embed;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.bactrian.MachineBuilder;
import org.bactrian.Program;
import org.bactrian.ProgramException;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.LoadException;
import org.bactrian.vm.SharedProgram;
import org.bactrian.vm.VmOptions;

/** A {@link Program}. */
public final class LoadedProgram implements Program {
    private final SharedProgram program;

    private LoadedProgram(Supplier<Image> loading) {
        try {
            program = new SharedProgram(loading.get(), new VmOptions());
        } catch (LoadException e) {
            throw new ProgramException(e.getMessage(), e);
        }
    }

    public static Program ofFile(Path file) {
        return new LoadedProgram(() -> Image.load(file, file.toString(), null));
    }

    /** The caller gives up the array. */
    public static Program ofBytes(String name, byte[] contents) {
        return new LoadedProgram(() -> Image.parse(contents, name, null));
    }

    public static Program ofResource(Class<?> owner, String name) {
        try (InputStream contents = owner.getResourceAsStream(name)) {
            if (contents == null) {
                throw new ProgramException(
                        "there is no resource " + name + " for " + owner.getName()
                                + (owner.getModule().isNamed()
                                        ? ", or its package is not open to org.bactrian.vm"
                                        : ""),
                        null);
            }
            return ofBytes(name, contents.readAllBytes());
        } catch (IOException e) {
            throw new ProgramException("cannot read the resource " + name + ": " + e.getMessage(), e);
        }
    }

    @Override
    public String ocamlRelease() {
        return program.image().release().version();
    }

    @Override
    public MachineBuilder builder() {
        return new Builder(program);
    }
}
