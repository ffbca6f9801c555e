package org.bactrian.libraries.ssl;

import java.util.Objects;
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
        Memory memory = caller.memory();
        return SslBlock.SOCKET.wrap(
                memory, new TlsSocket(descriptor, TlsContext.of(memory, context).copy()), SOCKET_BYTES);
    }

    @Primitive("ocaml_ssl_get_file_descr")
    static @Int int descriptor(Memory memory, long socket) {
        return TlsSocket.of(memory, socket).descriptor;
    }

    @Primitive("ocaml_ssl_set_client_SNI_hostname")
    static void setServerName(Memory memory, long socket, byte[] name) {
        TlsSocket.of(memory, socket).serverName = SslValues.text(name);
    }

    @Primitive("ocaml_ssl_set_alpn_protos")
    static void offerProtocols(Memory memory, long socket, long names) {
        TlsContext settings = TlsSocket.of(memory, socket).settings;
        settings.applicationProtocols =
                Objects.requireNonNullElse(SslValues.protocolNames(memory, names), settings.applicationProtocols);
    }

    @Primitive("ocaml_ssl_set1_host")
    static void expectHost(Memory memory, long socket, byte[] name) {
        TlsSocket.of(memory, socket).expected.setHost(SslValues.text(name));
    }

    @Primitive("ocaml_ssl_set1_ip")
    static void expectAddress(Memory memory, long socket, byte[] address) {
        TlsSocket.of(memory, socket).expected.setAddress(SslValues.text(address));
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
