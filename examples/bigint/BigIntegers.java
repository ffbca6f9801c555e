import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import org.bactrian.CustomType;
import org.bactrian.External;
import org.bactrian.Library;

/** The primitives of bigint.ml. */
public class BigIntegers implements Library {
    private static final int LONGEST = 1 << 28;

    @Override
    public List<CustomType<?>> customTypes() {
        return List.of(CustomType.of(BigInteger.class, "example.bigint")
                .comparedBy(BigInteger::compareTo)
                .hashedBy(BigInteger::hashCode)
                .marshalledBy(BigIntegers::write, BigIntegers::read)
                .weighedBy(number -> number.bitLength() / 8));
    }

    private static void write(BigInteger number, DataOutput output) throws IOException {
        byte[] bytes = number.toByteArray();
        output.writeInt(bytes.length);
        output.write(bytes);
    }

    private static BigInteger read(DataInput input) throws IOException {
        int length = input.readInt();
        if (length < 1 || length > LONGEST) {
            throw new IOException("input_value: bad length of a big integer");
        }
        byte[] bytes = new byte[length];
        input.readFully(bytes);
        return new BigInteger(bytes);
    }

    @External("bigint_of_int")
    static BigInteger of(long number) {
        return BigInteger.valueOf(number);
    }

    @External("bigint_mul")
    static BigInteger multiply(BigInteger left, BigInteger right) {
        return left.multiply(right);
    }

    @External("bigint_to_string")
    static String show(BigInteger number) {
        return number.toString();
    }
}
