package org.bactrian.libraries.unix;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.NetworkAbi;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.sys.SystemValues;
import org.bactrian.primitives.unix.UnixCall;
import org.bactrian.primitives.unix.UnixValues;

/** Socket options. */
final class SocketOptionPrimitives {
    /** The types of option, in the order in which {@code Unix} numbers them. */
    private enum Type {
        BOOLEAN("", Integer.BYTES),
        INTEGER("_int", Integer.BYTES),
        LINGER("_optint", 2 * Integer.BYTES),
        TIMEOUT("_float", 2 * Long.BYTES),
        ERROR("_error", Integer.BYTES);

        private final String suffix;
        private final int size;

        Type(String suffix, int size) {
            this.suffix = suffix;
            this.size = size;
        }

        NetworkAbi.Option option(int constructor) {
            return switch (this) {
                case BOOLEAN -> NetworkAbi.BOOLEAN_OPTIONS.get(constructor);
                case INTEGER -> NetworkAbi.INTEGER_OPTIONS.get(constructor);
                case LINGER -> NetworkAbi.SO_LINGER;
                case TIMEOUT -> NetworkAbi.TIMEOUT_OPTIONS.get(constructor);
                case ERROR -> NetworkAbi.SO_ERROR;
            };
        }
    }

    private SocketOptionPrimitives() {}

    /** The type of one of the process's sockets. */
    static int type(Posix posix, int socket) {
        return read(posix, socket, NetworkAbi.SO_TYPE, Integer.BYTES).getInt(0);
    }

    private static Struct read(Posix posix, int socket, NetworkAbi.Option option, int size) {
        Struct value = new Struct(size);
        posix.call("getsockopt", socket, option.level(), option.name(), value, new int[] {size});
        return value;
    }

    @Primitive({"unix_getsockopt", "caml_unix_getsockopt"})
    static long get(Caller caller, @Int int typeNumber, @Int int socket, @Int int constructor) {
        Type type = Type.values()[typeNumber];
        Struct value = new UnixCall(caller, "getsockopt" + type.suffix)
                .withDescriptor(socket, (posix, real) -> read(posix, real, type.option(constructor), type.size));
        Memory memory = caller.memory();
        int first = value.getInt(0);
        return switch (type) {
            case BOOLEAN -> Values.ofBool(first != 0);
            case INTEGER -> Values.ofInt(first);
            case LINGER -> first == 0 ? Values.NONE : memory.block(0, Values.ofInt(value.getInt(Integer.BYTES)));
            case TIMEOUT -> memory.boxDouble(value.getLong(0) + value.getLong(Long.BYTES) / 1e6);
            case ERROR -> first == 0 ? Values.NONE : memory.block(0, UnixCall.error(memory, first));
        };
    }

    @Primitive({"unix_setsockopt", "caml_unix_setsockopt"})
    static void set(Caller caller, @Int int typeNumber, @Int int socket, @Int int constructor, long setting) {
        Type type = Type.values()[typeNumber];
        Memory memory = caller.memory();
        UnixCall call = new UnixCall(caller, "setsockopt" + type.suffix);
        Object value = switch (type) {
            case BOOLEAN, INTEGER -> new int[] {(int) Values.toInt(setting)};
            case LINGER ->
                setting == Values.NONE ? new int[2] : new int[] {1, SystemValues.intField(memory, setting, 0)};
            case TIMEOUT -> UnixValues.timeval(memory.doubleField(setting, 0));
            case ERROR -> throw call.failure(Errno.EINVAL.error());
        };
        NetworkAbi.Option option = type.option(constructor);
        call.withDescriptor(
                socket,
                (posix, real) -> posix.call("setsockopt", real, option.level(), option.name(), value, type.size));
    }
}
