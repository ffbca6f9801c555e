import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.bactrian.CustomType;
import org.bactrian.External;
import org.bactrian.Library;
import org.bactrian.Machine;

/** The primitives of checksum.ml. */
public class Digests implements Library {
    @Override
    public List<CustomType<?>> customTypes() {
        return List.of(CustomType.of(MessageDigest.class, "example.digest"));
    }

    @External("digest_create")
    static MessageDigest create(Machine machine, String algorithm) {
        try {
            return MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException e) {
            throw machine.exception("unknown algorithm", algorithm);
        }
    }

    @External(value = "digest_add", blocking = true)
    static void add(MessageDigest digest, byte[] data) {
        digest.update(data);
    }

    @External("digest_finish")
    static String finish(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest());
    }
}
