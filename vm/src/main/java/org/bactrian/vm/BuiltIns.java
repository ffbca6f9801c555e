package org.bactrian.vm;

import java.util.List;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.Release;
import org.bactrian.vm.link.Primitives;

/** Where the primitives that Bactrian has are put together. */
public final class BuiltIns {
    private BuiltIns() {}

    /** What a program's machines share. */
    public static Primitives of(Image image) {
        return new Primitives(image, new MachinePrimitiveTable(), new MachineLibraryIndex());
    }

    /** What {@code ocamlrun -p} prints. */
    public static List<String> runtimeNames(Release release) {
        return Primitives.runtimeNames(release, new MachinePrimitiveTable());
    }
}
