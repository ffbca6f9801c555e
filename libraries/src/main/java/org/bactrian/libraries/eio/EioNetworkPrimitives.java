package org.bactrian.libraries.eio;

import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.NetworkAbi;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.unix.NameResolver;
import org.bactrian.primitives.unix.UnixCall;

/** Looking up addresses, and the socket options that {@code Unix} lacks. */
final class EioNetworkPrimitives {
    /** The constructors of {@code Eio.Net.Getaddrinfo_error.t}. */
    private static final List<String> ERRORS = List.of(
            "UNKNOWN",
            "ADDRFAMILY",
            "AGAIN",
            "BADFLAGS",
            "BADHINTS",
            "FAIL",
            "FAMILY",
            "MEMORY",
            "NODATA",
            "NONAME",
            "OVERFLOW",
            "PROTOCOL",
            "SERVICE",
            "SOCKTYPE");

    private static final int OK_TAG = 0;
    private static final int ERROR_TAG = 1;
    private static final int TEXT_OPTION_SIZE = 256;

    private EioNetworkPrimitives() {}

    /** Returns a result: the addresses for TCP and UDP, last one first, or the resolver's error. */
    @Primitive("eio_unix_getaddrinfo")
    static long addresses(Caller caller, byte[] host, byte[] service) {
        Struct hints = new Struct(NetworkAbi.Addrinfo.SIZEOF);
        hints.putInt(NetworkAbi.Addrinfo.FLAGS, NetworkAbi.AI_ADDRCONFIG);
        UnixCall call = new UnixCall(caller, "getaddrinfo", ByteStrings.of(host));
        NameResolver.Resolution found =
                call.get(() -> NameResolver.resolve(caller.os(), ByteStrings.of(host), ByteStrings.of(service), hints));
        Memory memory = caller.memory();
        if (found.cause() != null) {
            throw call.failure(found.cause());
        } else if (found.error() != 0) {
            return memory.block(ERROR_TAG, Values.ofInt(errorConstructor(found.error())));
        }
        long list = Values.EMPTY_LIST;
        for (NameResolver.AddressInfo answer : found.answers()) {
            boolean isTcp = answer.protocol() == NetworkAbi.IPPROTO_TCP;
            if (isTcp || answer.protocol() == NetworkAbi.IPPROTO_UDP) {
                long address = answer.address().toValue(caller);
                long endpoint = memory.block(0, memory.field(address, 0), memory.field(address, 1));
                list = memory.block(0, memory.block(0, Values.ofLabel(isTcp ? "Tcp" : "Udp"), endpoint), list);
            }
        }
        return memory.block(OK_TAG, list);
    }

    private static int errorConstructor(int code) {
        boolean named = code < 0 && code >= -NetworkAbi.RESOLVER_ERRORS.size();
        return named ? Math.max(ERRORS.indexOf(NetworkAbi.RESOLVER_ERRORS.get(-code - 1)), 0) : 0;
    }

    @Primitive("caml_eio_sockopt_int_get")
    static @Int int integerOption(Caller caller, @Int int socket, @Int int number) {
        return get(caller, socket, number, Integer.BYTES).getInt(0);
    }

    @Primitive("caml_eio_sockopt_string_get")
    static byte[] textOption(Caller caller, @Int int socket, @Int int number) {
        return ByteStrings.bytes(get(caller, socket, number, TEXT_OPTION_SIZE).getString(0));
    }

    private static Struct get(Caller caller, int socket, int number, int size) {
        NetworkAbi.Option option = option(number);
        Struct value = new Struct(size);
        new UnixCall(caller, "getsockopt")
                .invokeOnDescriptor(socket, option.level(), option.name(), value, new int[] {size});
        return value;
    }

    @Primitive("caml_eio_sockopt_int_set")
    static void setIntegerOption(Caller caller, @Int int socket, @Int int number, @Int int value) {
        set(caller, socket, number, new int[] {value}, Integer.BYTES);
    }

    @Primitive("caml_eio_sockopt_string_set")
    static void setTextOption(Caller caller, @Int int socket, @Int int number, byte[] value) {
        set(caller, socket, number, value, value.length);
    }

    private static void set(Caller caller, int socket, int number, Object value, int size) {
        NetworkAbi.Option option = option(number);
        new UnixCall(caller, "setsockopt").invokeOnDescriptor(socket, option.level(), option.name(), value, size);
    }

    private static NetworkAbi.Option option(int number) {
        NetworkAbi.ProtocolOption[] options = NetworkAbi.ProtocolOption.values();
        if (number < 0 || number >= options.length) {
            throw Raise.of(Raise.Predefined.NOT_FOUND);
        }
        return options[number].option();
    }
}
