package org.bactrian.primitives.unix;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.NetworkAbi;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.sys.SystemValues;
import org.jspecify.annotations.Nullable;

/** A {@code struct sockaddr} and its length, in the forms that a call can fill in. */
public final class SocketAddress implements Reply {
    private static final int UNIX_TAG = 0;
    private static final int INET_TAG = 1;
    private static final int V4_BYTES = 4;
    private static final int V6_BYTES = 16;

    public final Struct struct;
    public final int[] length;

    /** Room for any address. */
    public SocketAddress() {
        this(new Struct(NetworkAbi.Sockaddr.STORAGE_SIZEOF));
    }

    public SocketAddress(Struct struct) {
        this.struct = struct;
        length = new int[] {struct.size()};
    }

    /** From a {@code Unix.sockaddr}. */
    public static SocketAddress of(Caller caller, long value) {
        Memory memory = caller.memory();
        byte[] name = Strings.toBytes(memory, memory.field(value, 0));
        if (memory.tag(value) == UNIX_TAG) {
            return ofPath(caller, ByteStrings.of(name));
        }
        boolean v6 = name.length == V6_BYTES;
        Struct struct = new Struct(v6 ? NetworkAbi.Sockaddr.INET6_SIZEOF : NetworkAbi.Sockaddr.INET_SIZEOF);
        struct.putShort(NetworkAbi.Sockaddr.FAMILY, v6 ? NetworkAbi.AF_INET6 : NetworkAbi.AF_INET);
        struct.putShort(NetworkAbi.Sockaddr.PORT, swapPort(SystemValues.intField(memory, value, 1)));
        struct.putBytes(v6 ? NetworkAbi.Sockaddr.INET6_ADDRESS : NetworkAbi.Sockaddr.INET_ADDRESS, name);
        return new SocketAddress(struct);
    }

    /** A name that begins with a NUL is in Linux's abstract name space, not a file's. */
    private static SocketAddress ofPath(Caller caller, String name) {
        boolean isFile = !name.startsWith("\0");
        byte[] path = ByteStrings.bytes(isFile ? caller.os().resolve(name) : name);
        if (path.length >= NetworkAbi.Sockaddr.PATH_SIZE) {
            throw new UnixCall(caller, "", name).failure(Errno.ENAMETOOLONG.error());
        }
        if (isFile && !ByteStrings.hasNoNul(name)) {
            throw new UnixCall(caller, "", name).failure(Errno.ENOENT.error());
        }
        Struct struct = new Struct(NetworkAbi.Sockaddr.PATH + path.length);
        struct.putShort(NetworkAbi.Sockaddr.FAMILY, NetworkAbi.AF_UNIX);
        struct.putBytes(NetworkAbi.Sockaddr.PATH, path);
        return new SocketAddress(struct);
    }

    /** From a {@code Unix.sockaddr option}. */
    public static @Nullable Struct ofOption(Caller caller, long option) {
        return option == Values.NONE ? null : of(caller, caller.memory().field(option, 0)).struct;
    }

    /** Between the network's byte order and the machine's. */
    public static int swapPort(int port) {
        return Character.reverseBytes((char) port);
    }

    /** As a {@code Unix.sockaddr}. */
    @Override
    public long toValue(Caller caller) {
        Memory memory = caller.memory();
        if (length[0] <= NetworkAbi.Sockaddr.PATH) {
            return memory.block(UNIX_TAG, Strings.ofLatin1(memory, ""));
        }
        return switch (struct.getShort(NetworkAbi.Sockaddr.FAMILY)) {
            case NetworkAbi.AF_UNIX -> memory.block(UNIX_TAG, Strings.of(memory, path()));
            case NetworkAbi.AF_INET -> internet(memory, NetworkAbi.Sockaddr.INET_ADDRESS, V4_BYTES);
            case NetworkAbi.AF_INET6 -> internet(memory, NetworkAbi.Sockaddr.INET6_ADDRESS, V6_BYTES);
            default -> throw new UnixCall(caller, "").failure(Errno.EAFNOSUPPORT.error());
        };
    }

    private byte[] path() {
        return struct.getByte(NetworkAbi.Sockaddr.PATH) == 0
                ? struct.getBytes(NetworkAbi.Sockaddr.PATH, length[0] - NetworkAbi.Sockaddr.PATH)
                : ByteStrings.bytes(struct.getString(NetworkAbi.Sockaddr.PATH));
    }

    private long internet(Memory memory, int offset, int size) {
        long port = Values.ofInt(swapPort(struct.getShort(NetworkAbi.Sockaddr.PORT)));
        return memory.block(INET_TAG, Strings.of(memory, struct.getBytes(offset, size)), port);
    }
}
