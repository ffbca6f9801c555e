package org.bactrian.primitives.io;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Quota;
import org.bactrian.gc.value.Values;
import org.bactrian.os.OperatingSystem;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.SystemError;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.OutsideRoom;

/** A machine's channels, and the kind of custom block that stands for one. */
public final class Channels implements CustomOperations {
    /** The first channels are the standard ones, which every program has whatever the heap's cap. */
    private static final int STANDARD_CHANNELS = 3;

    private final OperatingSystem system;
    private final Quota quota;
    private final SpareBuffer spare = new SpareBuffer();

    /** The output channels that {@code flush_all} must find, oldest first, even if the program has dropped them. */
    private final Set<OutputChannel> outputs = new LinkedHashSet<>();

    private long opened;
    private boolean warned;
    private volatile boolean warnings;

    private Channels(Caller caller) {
        system = caller.os();
        quota = caller.memory().heap().outsideQuota();
        // The standard library opens its channels before any other thread exists.
        system.interruptions().noteMainThread();
        warnings = caller.parameters().get('W') != 0;
    }

    static Channels of(Caller caller) {
        return caller.state(Channels.class, Channels::new);
    }

    /** A new channel on a descriptor, as a value. It is a safepoint. */
    public static long open(Caller caller, int descriptor, boolean output) {
        caller.prepareSafepoint();
        long offset = caller.blocking(() -> offset(caller.os(), descriptor));
        Channels channels = of(caller);
        int bytes = channels.nextCharge();
        if (bytes > 0) {
            OutsideRoom.require(caller, bytes);
        }
        Channel channel = output
                ? new OutputChannel(channels.spare, descriptor, offset)
                : new InputChannel(channels.spare, descriptor, offset);
        channel.charged = bytes;
        return channels.register(caller.memory(), channel);
    }

    /** The whole buffer is counted from the start, so that no read or write can fail for lack of room. */
    private synchronized int nextCharge() {
        return opened < STANDARD_CHANNELS ? 0 : Channel.BUFFER_SIZE;
    }

    private static long offset(OperatingSystem system, int descriptor) {
        try {
            return system.descriptors().seek(descriptor, 0, Abi.SEEK_CUR);
        } catch (SystemError _) {
            return -1;
        }
    }

    private long register(Memory memory, Channel channel) {
        synchronized (this) {
            channel.serial = ++opened;
            channel.blocks++;
            quota.add(channel.charged);
            if (channel instanceof OutputChannel output) {
                outputs.add(output);
            }
        }
        return memory.wrap(this, channel, 1, Channel.BUFFER_SIZE);
    }

    /** The open output channels, as a list. */
    long outputList(Memory memory, boolean newestFirst) {
        List<OutputChannel> open;
        synchronized (this) {
            open = new ArrayList<>(outputs);
            for (OutputChannel channel : open) {
                channel.blocks++;
            }
        }
        long list = Values.EMPTY_LIST;
        for (int i = 0; i < open.size(); i++) {
            list = memory.block(0, memory.wrap(this, open.get(newestFirst ? i : open.size() - 1 - i), 1, 0), list);
        }
        return list;
    }

    synchronized void forget(Channel channel) {
        quota.add(-channel.charged);
        channel.charged = 0;
        if (channel instanceof OutputChannel output) {
            outputs.remove(output);
        }
    }

    boolean warnings() {
        return warnings;
    }

    void setWarnings(boolean enabled) {
        warnings = enabled;
    }

    @Override
    public String identifier() {
        return "_chan";
    }

    @Override
    public boolean countsItsOwnMemory() {
        return true;
    }

    @Override
    public boolean isFinalized() {
        return true;
    }

    /** The descriptor stays open, as on {@code ocamlrun}: the program may still know its number. */
    @Override
    public synchronized void finalizeBlock(Memory memory, long block) {
        Channel channel = Channel.from(memory, block);
        if (--channel.blocks > 0) {
            return;
        }
        boolean unflushed = channel instanceof OutputChannel && channel.position > 0;
        if (!unflushed) {
            forget(channel);
        }
        if (warnings && channel.descriptor != Channel.CLOSED && !channel.name.isEmpty()) {
            warn("[ocaml] channel opened on file '" + channel.name + "' dies without being closed\n");
            if (unflushed) {
                warn("[ocaml] (moreover, it has unflushed data)\n");
            }
        }
    }

    private void warn(String message) {
        if (!warned) {
            warned = true;
            system.report(ByteStrings.bytes("[ocaml] (use Sys.enable_runtime_warnings to control these warnings)\n"));
        }
        system.report(ByteStrings.bytes(message));
    }

    @Override
    public boolean isComparable() {
        return true;
    }

    @Override
    public int compare(Memory memory, long left, long right, boolean total) {
        return Long.compare(Channel.from(memory, left).serial, Channel.from(memory, right).serial);
    }

    @Override
    public boolean isHashable() {
        return true;
    }

    @Override
    public int hash(Memory memory, long block) {
        return (int) Channel.from(memory, block).serial;
    }
}
