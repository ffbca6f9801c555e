package org.bactrian.vm.builtins.dynlink;

import static org.bactrian.loader.format.Release.V5_1;
import static org.bactrian.loader.format.Release.V5_2;

import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.LoadException;
import org.bactrian.primitives.marshal.Unmarshaller;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.sys.SystemValues;
import org.bactrian.vm.threads.VmThread;

/**
 * Tells the program's own linker how the program was linked. The answers come from the image, so they are right for a
 * program that no file holds too.
 */
final class SectionPrimitives {
    private static final String SYMBOLS = "SYMB";
    private static final String CHECKSUMS = "CRCS";

    private SectionPrimitives() {}

    /** A list of names and contents: two sections as values, and two as strings. */
    @Primitive(value = "caml_get_section_table", until = V5_1)
    static long table(VmThread thread, long unit) {
        Memory memory = thread.memory();
        long table = Values.EMPTY_LIST;
        for (String name : List.of("DLPT", CHECKSUMS, "PRIM", SYMBOLS)) {
            if (thread.machine().image().hasSection(name)) {
                long contents = name.equals(SYMBOLS) || name.equals(CHECKSUMS)
                        ? Unmarshaller.read(thread, section(thread, name))
                        : Strings.of(memory, section(thread, name));
                table = memory.block(0, memory.block(0, Strings.ofLatin1(memory, name), contents), table);
            }
        }
        return table;
    }

    /** A record of the globals' names, the interfaces' checksums, the primitives and the path of libraries. */
    @Primitive(value = "caml_dynlink_get_bytecode_sections", since = V5_2)
    static long sections(VmThread thread, long unit) {
        Memory memory = thread.memory();
        Image image = thread.machine().image();
        return memory.tuple(
                Unmarshaller.read(thread, section(thread, SYMBOLS)),
                image.hasSection(CHECKSUMS) ? Unmarshaller.read(thread, section(thread, CHECKSUMS)) : Values.EMPTY_LIST,
                SystemValues.stringList(memory, image.primitives()),
                SystemValues.stringList(memory, image.libraryPath()));
    }

    private static byte[] section(VmThread thread, String name) {
        try {
            byte[] bytes = thread.machine().image().section(name);
            if (bytes == null) {
                throw Raise.failure("Dynlink: the executable has no " + name + " section");
            }
            return bytes;
        } catch (LoadException e) {
            throw Raise.failure("Dynlink: Failed to re-open bytecode executable");
        }
    }
}
