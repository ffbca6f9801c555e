package org.bactrian.libraries.ssl;

import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.sys.SystemValues;

/** Makes sockets, prepares them for a handshake, and tells how that went. */
final class SslSocketPrimitives {
    /** About what the buffers and the engine of a connection take. */
    private static final int SOCKET_BYTES = 96 << 10;

    /** The constructors of {@code Ssl.verify_error} stand for the codes from 2 on, and the last for all others. */
    private static final int OTHER_VERIFY_ERROR = 31;

    private SslSocketPrimitives() {}

    @Primitive("ocaml_ssl_embed_socket")
    static long embed(Caller caller, @Int int descriptor, long context) {
        if (descriptor < 0) {
            throw SslValues.exception(caller, "invalid_socket");
        }
        TlsContext settings = TlsContext.of(caller.memory(), context).copy();
        return SslBlock.SOCKET.wrap(caller, new TlsSocket(descriptor, settings), SOCKET_BYTES);
    }

    @Primitive("ocaml_ssl_get_file_descr")
    static @Int int descriptor(Memory memory, long socket) {
        return TlsSocket.of(memory, socket).descriptor;
    }

    @Primitive("ocaml_ssl_set_client_SNI_hostname")
    static void setServerName(Caller caller, SslPlugin plugin, long socket, byte[] bytes) {
        String name = SslValues.text(caller, "set_client_SNI_hostname", bytes);
        if (name.isEmpty() || name.length() > SslValues.LONGEST_NAME) {
            plugin.errors().add(SslReason.tls(319, "ssl3 ext invalid servername"));
            SslValues.refuse(caller, "Ssl.set_client_SNI_hostname");
        } else {
            TlsSocket.of(caller.memory(), socket).serverName = name;
        }
    }

    @Primitive("ocaml_ssl_set_alpn_protos")
    static void offerProtocols(Caller caller, long socket, long names) {
        TlsContext settings = TlsSocket.of(caller.memory(), socket).settings;
        settings.applicationProtocols = SslValues.protocolNames(caller, names, settings.applicationProtocols);
    }

    @Primitive("ocaml_ssl_set1_host")
    static void expectHost(Caller caller, long socket, byte[] bytes) {
        ExpectedPeer expected = TlsSocket.of(caller.memory(), socket).expected;
        String name = SslValues.text(caller, "set_host", bytes);
        SslBlock.charge(caller, socket, name.length());
        expected.setHost(name);
    }

    @Primitive("ocaml_ssl_set1_ip")
    static void expectAddress(Caller caller, long socket, byte[] text) {
        byte[] address = ExpectedPeer.parseAddress(SslValues.text(caller, "set_ip", text));
        if (address.length == 0) {
            SslValues.refuse(caller, "Ssl.set_ip: invalid IP address");
        }
        TlsSocket.of(caller.memory(), socket).expected.address = address;
    }

    @Primitive("ocaml_ssl_set_hostflags")
    static void setHostFlags(Memory memory, long socket, long flags) {
        TlsSocket.of(memory, socket).expected.flags = SystemValues.flags(
                memory,
                flags,
                ExpectedPeer.ALWAYS_CHECK_SUBJECT,
                ExpectedPeer.NO_WILDCARDS,
                ExpectedPeer.NO_PARTIAL_WILDCARDS,
                ExpectedPeer.MULTI_LABEL_WILDCARDS,
                ExpectedPeer.SINGLE_LABEL_SUBDOMAINS);
    }

    @Primitive("ocaml_ssl_get_verify_result")
    static @Int int verifyResult(Memory memory, long socket) {
        return TlsSocket.of(memory, socket).verifyResult;
    }

    @Primitive("ocaml_ssl_verify")
    static void verify(Caller caller, long socket) {
        int code = verifyResult(caller.memory(), socket);
        if (code != VerifyCodes.OK) {
            throw SslValues.exception(caller, "verify_error", Values.ofInt(Math.min(code - 2, OTHER_VERIFY_ERROR)));
        }
    }

    @Primitive("ocaml_ssl_get_negotiated_alpn_protocol")
    static long applicationProtocol(Memory memory, long socket) {
        TlsConnection connection = TlsSocket.of(memory, socket).established();
        String name = connection == null ? "" : connection.applicationProtocol();
        return name.isEmpty() ? Values.NONE : SslValues.some(memory, name);
    }

    /** Before the handshake, this is the newest protocol that there is. */
    @Primitive("ocaml_ssl_version")
    static @Int int protocol(Memory memory, long socket) {
        TlsConnection connection = TlsSocket.of(memory, socket).established();
        return connection == null || connection.isTls13() ? TlsContext.TLS_1_3 : TlsContext.TLS_1_2;
    }

    @Primitive("ocaml_ssl_get_current_cipher")
    static @Int int cipher(Caller caller, long socket) {
        TlsConnection connection = TlsSocket.of(caller.memory(), socket).established();
        if (connection == null) {
            throw SslValues.exception(caller, "cipher_error");
        }
        return CipherSuite.all().stream()
                .map(CipherSuite::standardName)
                .toList()
                .indexOf(connection.suiteName());
    }
}
