package org.bactrian;

import java.nio.file.Path;
import org.bactrian.vm.embed.LoadedProgram;

/** An executable that {@code ocamlc} linked, loaded once for any number of machines. They share its compiled code. */
public interface Program {
    /**
     * Loads a file. Its debug information is read later, if a backtrace needs it.
     *
     * @throws ProgramException if it cannot be read, or is not an executable of a supported release
     */
    static Program load(Path file) {
        return LoadedProgram.ofFile(file);
    }

    /**
     * Loads a copy of the contents of a file.
     *
     * @param name what messages and {@code Sys.argv.(0)} call the program
     * @throws ProgramException if they are not an executable of a supported release
     */
    static Program load(String name, byte[] contents) {
        return LoadedProgram.ofBytes(name, contents.clone());
    }

    /**
     * Loads a resource, which is found as by {@link Class#getResource}.
     *
     * @throws ProgramException if there is none, or it is not an executable of a supported release
     */
    static Program loadResource(Class<?> owner, String name) {
        return LoadedProgram.ofResource(owner, name);
    }

    /** The release of OCaml that compiled the program, such as {@code 4.14}. */
    String ocamlRelease();

    /** A new builder of machines that run this program. */
    MachineBuilder builder();
}
