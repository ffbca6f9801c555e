package org.bactrian.vm.builtins.dynlink;

import static org.bactrian.loader.format.Release.V5_0;
import static org.bactrian.loader.format.Release.V5_1;

import java.util.List;
import java.util.OptionalInt;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.vm.threads.VmThread;

/** The compiler's {@code Dll}: opening libraries of primitives, and numbering the primitives found in them. */
final class LibraryPrimitives {
    private LibraryPrimitives() {}

    @Primitive(value = "caml_dynlink_open_lib", until = V5_0)
    static long openWithMode(VmThread thread, long mode, long file) {
        return open(thread, file);
    }

    @Primitive(value = "caml_dynlink_open_lib", since = V5_1)
    static long open(VmThread thread, long file) {
        return AbstractNumbers.of(thread.memory(), Libraries.of(thread).open(Strings.toLatin1(thread.memory(), file)));
    }

    /** Opening took nothing that would have to be given back. */
    @Primitive("caml_dynlink_close_lib")
    static void close(long library) {}

    /** Returns unit if the library lacks the symbol. */
    @Primitive("caml_dynlink_lookup_symbol")
    static long lookUp(VmThread thread, long library, long symbol) {
        Memory memory = thread.memory();
        OptionalInt found =
                Libraries.of(thread).lookUp(AbstractNumbers.number(memory, library), Strings.toLatin1(memory, symbol));
        return found.isPresent() ? AbstractNumbers.of(memory, found.getAsInt()) : Values.UNIT;
    }

    @Primitive("caml_dynlink_add_primitive")
    static @Int int add(VmThread thread, long symbol) {
        return Libraries.of(thread).addPrimitive(AbstractNumbers.number(thread.memory(), symbol));
    }

    @Primitive("caml_dynlink_get_current_libs")
    static long openAtStart(VmThread thread, long unit) {
        List<Integer> libraries =
                Libraries.of(thread).openAtStart(thread.machine().image().libraries());
        long[] handles = new long[libraries.size()];
        for (int i = 0; i < handles.length; i++) {
            handles[i] = AbstractNumbers.of(thread.memory(), libraries.get(i));
        }
        return thread.memory().tuple(handles);
    }
}
