package org.bactrian.libraries.coqrun;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.NotSerializableException;
import org.bactrian.gc.Memory;
import org.bactrian.primitives.spi.Plugin;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.spi.Replaces;
import org.jspecify.annotations.Nullable;

/** The library of Coq's virtual machine. Its code is in the heap, so between computations it keeps only the dialect. */
@Replaces(dlls = "dllcoqrun_stubs")
public final class CoqrunPlugin implements Plugin {
    private volatile @Nullable CoqDialect dialect;
    private @Nullable CoqMachine machine;

    @Override
    public String name() {
        return "coqrun";
    }

    synchronized CoqMachine machine(Memory memory) {
        if (machine == null) {
            machine = new CoqMachine(memory.heap().outsideQuota());
            memory.heap().addRoots(machine);
        }
        return machine;
    }

    CoqDialect dialect() {
        CoqDialect known = dialect;
        if (known == null) {
            throw Raise.failure("Coq VM: the machine is used before Coq has set it up");
        }
        return known;
    }

    void setDialect(CoqDialect dialect) {
        this.dialect = dialect;
    }

    @Override
    public synchronized void save(DataOutput output) throws IOException {
        if (machine != null && !machine.isIdle()) {
            throw new NotSerializableException("a computation of Coq's virtual machine");
        }
        CoqDialect known = dialect;
        output.writeUTF(known == null ? "" : known.name());
    }

    @Override
    public void restore(DataInput input) throws IOException {
        String name = input.readUTF();
        dialect = name.isEmpty() ? null : CoqDialect.valueOf(name);
    }
}
