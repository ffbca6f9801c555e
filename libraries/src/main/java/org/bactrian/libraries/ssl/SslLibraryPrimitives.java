package org.bactrian.libraries.ssl;

import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Bounds;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.sys.SystemValues;

/** The primitives that concern no context or socket. */
final class SslLibraryPrimitives {
    private SslLibraryPrimitives() {}

    /** The JDK needs no setting up, and is safe for threads. */
    @Primitive("ocaml_ssl_init")
    static void initialize(long threadSafe) {}

    /** The release of OpenSSL whose behaviour this library follows. */
    @Primitive("ocaml_ssl_get_version")
    static long version(Memory memory, long unit) {
        return SystemValues.intArray(memory, 3, 0, 0);
    }

    @Primitive("ocaml_ssl_get_error_string")
    static long errorString(Memory memory, SslPlugin plugin, long unit) {
        return Strings.ofLatin1(memory, plugin.errors().take().message());
    }

    /** The ways are to take the oldest error, to look at it, and to look at the newest. A system's error has no text here. */
    @Primitive("ocaml_ssl_error_struct")
    static long error(Memory memory, SslPlugin plugin, @Int int way) {
        ErrorQueue errors = plugin.errors();
        SslReason reason = way == 0 ? errors.take() : way == 1 ? errors.oldest() : errors.newest();
        boolean isNone = reason.library() == 0;
        return memory.tuple(
                Values.ofInt(reason.library()),
                Values.ofInt(reason.code()),
                isNone ? Values.NONE : SslValues.some(memory, reason.libraryName()),
                isNone || reason.isSystemError() ? Values.NONE : SslValues.some(memory, reason.text()));
    }

    @Primitive("ocaml_ssl_get_verify_error_string")
    static long verifyErrorString(Memory memory, @Int int code) {
        return Strings.ofLatin1(memory, VerifyCodes.message(code));
    }

    /** There is only one callback, so the value that stands for it holds nothing. */
    @Primitive("ocaml_ssl_get_client_verify_callback_ptr")
    static long verifyCallback(Memory memory, long unit) {
        return memory.block(Tag.ABSTRACT, 0);
    }

    @Primitive("ocaml_ssl_set_client_verify_callback_verbose")
    static void setVerbose(Memory memory, SslPlugin plugin, boolean verbose) {
        plugin.verbose = verbose;
    }

    @Primitive("ocaml_ssl_get_cipher_name")
    static long cipherName(Memory memory, @Int int cipher) {
        return Strings.ofLatin1(memory, suite(cipher).name());
    }

    @Primitive("ocaml_ssl_get_cipher_version")
    static long cipherVersion(Memory memory, @Int int cipher) {
        return Strings.ofLatin1(memory, suite(cipher).version());
    }

    @Primitive("ocaml_ssl_get_cipher_description")
    static long cipherDescription(Memory memory, @Int int cipher) {
        return Strings.ofLatin1(memory, suite(cipher).description());
    }

    /** An {@code Ssl.cipher} is a place in the list of all suites. */
    private static CipherSuite suite(int cipher) {
        List<CipherSuite> all = CipherSuite.all();
        Bounds.check(cipher, 1, all.size());
        return all.get(cipher);
    }
}
