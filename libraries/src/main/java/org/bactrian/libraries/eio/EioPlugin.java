package org.bactrian.libraries.eio;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.bactrian.gc.CustomOperations;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Replaces;
import org.bactrian.primitives.spi.StatelessPlugin;

/** The libraries of {@code eio.unix} and {@code eio_posix}. They have no state but that of their custom blocks. */
@Replaces(
        dlls = {"dlleio_unix_stubs", "dlleio_posix_stubs"},
        customKinds = {"eio_posix.stat", "string.array"})
public final class EioPlugin implements StatelessPlugin {
    @Override
    public String name() {
        return "Eio";
    }

    @Override
    public List<CustomOperations> customKinds() {
        return List.of(EioKind.values());
    }

    @Override
    public void saveWrapped(CustomOperations kind, Object object, DataOutput output) throws IOException {
        output.write(((Struct) object).array());
    }

    @Override
    public Object restoreWrapped(CustomOperations kind, DataInput input) throws IOException {
        Struct struct = ((EioKind) kind).blank();
        input.readFully(struct.array());
        return struct;
    }
}
