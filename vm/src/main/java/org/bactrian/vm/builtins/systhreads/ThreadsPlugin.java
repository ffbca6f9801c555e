package org.bactrian.vm.builtins.systhreads;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.bactrian.gc.CustomOperations;
import org.bactrian.primitives.spi.Plugin;
import org.bactrian.primitives.spi.Replaces;
import org.bactrian.vm.builtins.threads.WrapperKind;

/** The library of {@code Thread}. Its state is the next thread's identifier. */
@Replaces(dlls = "dllthreads", customKinds = "_threadstatus")
public final class ThreadsPlugin implements Plugin {
    private final AtomicLong nextIdentifier = new AtomicLong();

    long newIdentifier() {
        return nextIdentifier.getAndIncrement();
    }

    @Override
    public String name() {
        return "Thread";
    }

    @Override
    public List<CustomOperations> customKinds() {
        return List.of(WrapperKind.THREAD_STATUS);
    }

    @Override
    public void save(DataOutput output) throws IOException {
        output.writeLong(nextIdentifier.get());
    }

    @Override
    public void restore(DataInput input) throws IOException {
        nextIdentifier.set(input.readLong());
    }
}
