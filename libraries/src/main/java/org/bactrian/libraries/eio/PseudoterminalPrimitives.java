package org.bactrian.libraries.eio;

import java.util.Arrays;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.TerminalAbi;
import org.bactrian.os.posix.Struct;
import org.bactrian.os.posix.WindowSize;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.sys.SystemValues;
import org.bactrian.primitives.unix.Reply;
import org.bactrian.primitives.unix.UnixCall;

/** {@code Eio_unix.Pty}. */
final class PseudoterminalPrimitives {
    private static final int OPEN_FLAGS = Abi.O_RDWR | Abi.O_NOCTTY | Abi.O_CLOEXEC;

    private PseudoterminalPrimitives() {}

    @Primitive("eio_unix_open_pty")
    static @Int int open(Caller caller, long unit) {
        return new UnixCall(caller, "posix_openpt")
                .withPosix(posix -> posix.adopt(posix.call("posix_openpt", OPEN_FLAGS), true));
    }

    /** Opens the terminal's side, and returns it with its name. */
    @Primitive("eio_unix_get_pty_peer")
    static long openPeer(Caller caller, @Int int master) {
        new UnixCall(caller, "grantpt").invokeOnDescriptor(master);
        new UnixCall(caller, "unlockpt").invokeOnDescriptor(master);
        Struct name = new Struct(Abi.PATH_MAX);
        new UnixCall(caller, "ptsname_r").withDescriptor(master, (posix, real) -> {
            if ((int) posix.invoke("ptsname_r", real, name, name.size()) != 0) {
                throw Errno.ENOTTY.error();
            }
            return name;
        });
        int peer = new UnixCall(caller, "ioctl(TIOCGPTPEER)")
                .withDescriptor(
                        master,
                        (posix, real) ->
                                posix.adopt(posix.call("ioctl", real, TerminalAbi.TIOCGPTPEER, OPEN_FLAGS), true));
        return Reply.tuple(Reply.integer(peer), Reply.string(name.getString(0))).toValue(caller);
    }

    @Primitive("eio_unix_get_winsize")
    static long windowSize(Caller caller, @Int int terminal) {
        WindowSize size = new UnixCall(caller, "get_window_size").withDescriptor(terminal, WindowSize::of);
        return SystemValues.intArray(caller.memory(), size.rows(), size.columns(), size.width(), size.height());
    }

    @Primitive("eio_unix_set_winsize")
    static void setWindowSize(Caller caller, @Int int terminal, long record) {
        int[] fields = new int[4];
        Arrays.setAll(fields, i -> SystemValues.intField(caller.memory(), record, i));
        WindowSize size = new WindowSize(fields[0], fields[1], fields[2], fields[3]);
        new UnixCall(caller, "set_window_size").withDescriptor(terminal, (posix, real) -> {
            size.applyTo(posix, real);
            return size;
        });
    }
}
