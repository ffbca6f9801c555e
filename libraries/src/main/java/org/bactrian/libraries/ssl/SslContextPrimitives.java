package org.bactrian.libraries.ssl;

import java.math.BigInteger;
import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.sys.SystemValues;
import org.jspecify.annotations.Nullable;

/** Makes contexts, and sets their protocols, ciphers and callbacks. */
final class SslContextPrimitives {
    private static final int CONTEXT_BYTES = 1024;

    // These are constructors of Ssl.context_type.
    private static final int CLIENT = 0;
    private static final int SERVER = 1;

    private SslContextPrimitives() {}

    /** In version 0.5 of the library, {@code TLSv1_3} allows the older protocols too. */
    @Primitive("ocaml_ssl_create_context")
    static long create(Caller caller, @Int int protocol, @Int int type) {
        boolean isOld = SslVersion.of(caller) == SslVersion.V0_5;
        if (isOld && protocol == TlsContext.SSL_3) {
            throw SslValues.exception(caller, "method_error");
        }
        TlsContext context = new TlsContext(type != SERVER, type != CLIENT, new TrustStore());
        if (protocol != TlsContext.ANY_PROTOCOL && !(isOld && protocol == TlsContext.TLS_1_3)) {
            context.oldestProtocol = protocol;
            context.newestProtocol = protocol;
        }
        return SslBlock.CONTEXT.wrap(caller, context, CONTEXT_BYTES);
    }

    @Primitive("ocaml_ssl_ctx_set_min_proto_version")
    static void setOldestProtocol(Memory memory, long context, @Int int protocol) {
        TlsContext.of(memory, context).oldestProtocol = definite(protocol);
    }

    @Primitive("ocaml_ssl_ctx_set_max_proto_version")
    static void setNewestProtocol(Memory memory, long context, @Int int protocol) {
        TlsContext.of(memory, context).newestProtocol = definite(protocol);
    }

    private static int definite(int protocol) {
        if (protocol < TlsContext.SSL_3 || protocol > TlsContext.TLS_1_3) {
            throw Raise.invalidArgument(
                    "Illegal protocol version, valid values are SSLv3, TLSv1, TLSv1_1, TLSv1_2 or TLSv1_3.");
        }
        return protocol;
    }

    @Primitive("ocaml_ssl_ctx_get_min_proto_version")
    static @Int int oldestProtocol(Memory memory, long context) {
        return TlsContext.of(memory, context).oldestProtocol;
    }

    @Primitive("ocaml_ssl_ctx_get_max_proto_version")
    static @Int int newestProtocol(Memory memory, long context) {
        return TlsContext.of(memory, context).newestProtocol;
    }

    @Primitive("ocaml_ssl_disable_protocols")
    static void disableProtocols(Memory memory, long context, long protocols) {
        TlsContext.of(memory, context).disabledProtocols |= SystemValues.flags(memory, protocols, 1, 2, 4, 8, 16, 32);
    }

    @Primitive("ocaml_ssl_ctx_set_cipher_list")
    static void setCiphers(Caller caller, SslPlugin plugin, long context, byte[] bytes) {
        String list = SslValues.text(caller, "set_cipher_list", bytes);
        if (list.isEmpty()) {
            throw SslValues.exception(caller, "cipher_error");
        }
        try {
            TlsContext.of(caller.memory(), context).suites = CipherSuite.select(list);
        } catch (SslFailure failure) {
            plugin.errors().add(failure);
            throw SslValues.exception(caller, "cipher_error");
        }
    }

    @Primitive("ocaml_ssl_ctx_honor_cipher_order")
    static void honourCipherOrder(Memory memory, long context) {
        TlsContext.of(memory, context).honoursCipherOrder = true;
    }

    /** This lets a server use the suites that need parameters. The JDK takes none, and uses a group of its own. */
    @Primitive("ocaml_ssl_ctx_init_dh_from_file")
    static void allowDiffieHellman(Caller caller, SslPlugin plugin, long value, byte[] file) {
        TlsContext context = TlsContext.of(caller.memory(), value);
        String name = SslValues.text(caller, "init_dh_from_file", file);
        if (name.isEmpty()) {
            throw SslValues.exception(caller, "diffie_hellman_error");
        }
        try {
            checkGroup(SslFiles.read(caller, name));
        } catch (SslFailure failure) {
            plugin.errors().add(failure);
            throw SslValues.exception(caller, "diffie_hellman_error");
        }
        context.hasDiffieHellman = true;
    }

    private static void checkGroup(byte[] text) {
        List<Pem> sections = Pem.sections(text, 1, label -> label.endsWith("DH PARAMETERS"));
        if (sections.isEmpty()) {
            throw new SslFailure(SslReason.NO_START_LINE);
        }
        Der prime = Der.parse(sections.getFirst().bytes()).child(0);
        if (new BigInteger(1, prime.content()).bitLength() < 2048) {
            throw new SslFailure(394, "dh key too small");
        }
    }

    @Primitive("ocaml_ssl_ctx_init_ec_from_named_curve")
    static void setCurve(Caller caller, long context, byte[] name) {
        String curve = SslValues.text(caller, "init_ec_from_named_curve", name);
        boolean knowsMontgomery = SslVersion.of(caller) == SslVersion.V0_8;
        String group = switch (curve) {
            case "prime256v1" -> "secp256r1";
            case "secp384r1", "secp521r1" -> curve;
            case "X25519", "X448" -> knowsMontgomery ? DistinguishedNames.lowerCase(curve) : null;
            default -> null;
        };
        if (group == null) {
            throw SslValues.exception(caller, "ec_curve_error");
        }
        TlsContext.of(caller.memory(), context).group = group;
    }

    @Primitive("ocaml_ssl_ctx_set_verify")
    static void setVerification(Memory memory, long value, long modes, long callback) {
        TlsContext context = TlsContext.of(memory, value);
        context.verifyMode = SystemValues.flags(
                memory, modes, TlsContext.VERIFY_PEER, TlsContext.REQUIRE_CERTIFICATE, TlsContext.VERIFY_PEER);
        context.hasVerifyCallback = callback != Values.NONE;
    }

    @Primitive("ocaml_ssl_ctx_set_verify_depth")
    static void setVerifyDepth(Memory memory, long context, @Int int depth) {
        if (depth < 0) {
            throw Raise.invalidArgument("depth");
        }
        TlsContext.of(memory, context).verifyDepth = depth;
    }

    @Primitive("ocaml_ssl_ctx_set_alpn_protos")
    static void offerProtocols(Caller caller, long value, long list) {
        TlsContext context = TlsContext.of(caller.memory(), value);
        List<String> names = SslValues.protocolNames(caller, list, context.applicationProtocols);
        SslBlock.charge(caller, value, size(names) - size(context.applicationProtocols));
        context.applicationProtocols = names;
    }

    private static long size(List<String> names) {
        return names.stream().mapToLong(String::length).sum();
    }

    @Primitive("ocaml_ssl_ctx_set_alpn_select_callback")
    static void setProtocolChooser(Memory memory, long value, long callback) {
        TlsContext context = TlsContext.of(memory, value);
        context.protocolChooser = hold(memory, context.protocolChooser, callback);
    }

    @Primitive("ocaml_ssl_ctx_set_default_passwd_cb")
    static void setPasswordCallback(Memory memory, long value, long callback) {
        TlsContext context = TlsContext.of(memory, value);
        context.passwordCallback = hold(memory, context.passwordCallback, callback);
    }

    private static Root hold(Memory memory, @Nullable Root earlier, long callback) {
        if (earlier == null) {
            return memory.root(callback);
        }
        earlier.set(callback);
        return earlier;
    }
}
