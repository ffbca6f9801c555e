package org.bactrian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;

/** Custom blocks that wrap Java objects. */
class CustomTypesTest extends ApiTest {
    private final List<Runnable> finalized = new ArrayList<>();

    record Measure(double amount) {}

    record Fixed(long number) {}

    /** Its operations do whatever a test wants. */
    record Probe(IntSupplier order, Runnable atEnd, long weight) {}

    private final Library library = new Library() {
        @Override
        public List<CustomType<?>> customTypes() {
            return List.of(
                    CustomType.of(BitSet.class, "test.plain"),
                    CustomType.of(Measure.class, "test.measure")
                            .comparedBy(Comparator.comparingDouble(Measure::amount))
                            .unorderedIf((a, b) -> Double.isNaN(a.amount() + b.amount()))
                            .comparedWithIntBy((measure, integer) -> Double.compare(measure.amount(), (double) integer))
                            .hashedBy(Measure::hashCode)
                            .marshalledBy(
                                    (measure, out) -> out.writeDouble(measure.amount()),
                                    in -> new Measure(in.readDouble())),
                    CustomType.of(Fixed.class, "J")
                            .marshalledBy((fixed, out) -> out.writeLong(fixed.number()), in -> new Fixed(in.readLong()))
                            .fixedLength(8, 8),
                    CustomType.of(Probe.class, "test.probe")
                            .comparedBy((probe, _) -> probe.order().getAsInt())
                            .weighedBy(Probe::weight)
                            .finalizedBy(probe -> {
                                finalized.add(probe.atEnd());
                                probe.atEnd().run();
                            }));
        }
    };

    @Override
    String source() {
        return """
            let r name value = Callback.register name value
            let () =
              r "compare" compare; r "equal" (=); r "hash" Hashtbl.hash; r "collect" Gc.full_major;
              r "marshal" (fun v -> Marshal.to_string v []); r "unmarshal" (fun s -> Marshal.from_string s 0);
              r "sort" (List.sort compare); r "churn" (fun () -> ignore (Sys.opaque_identity (List.init 9 succ)))
            """;
    }

    @Override
    MachineBuilder builder() {
        finalized.clear();
        return super.builder().library(library);
    }

    private void assertRaises(String message, String function, Object... arguments) {
        assertThatExceptionOfType(OcamlException.class)
                .isThrownBy(() -> call(function, arguments))
                .withMessageContaining(message);
    }

    @Test
    void aBlockGivesBackItsObjectAndNoOther() {
        BitSet object = new BitSet();
        Value block = machine.valueOf(object);
        call("collect");
        assertThat(block.as(BitSet.class)).isSameAs(object);
        assertThatExceptionOfType(WrongTypeException.class)
                .isThrownBy(() -> block.as(Measure.class))
                .withMessageContaining("found a custom block test.plain");
        assertRaises("compare: abstract value", "compare", block, new BitSet());
        assertRaises("abstract value (Custom)", "marshal", block);
    }

    @Test
    void blocksCompareAndHash() {
        assertThat(call("sort", List.of(new Measure(3), new Measure(-1), new Measure(2)))
                        .asList(Measure.class))
                .containsExactly(new Measure(-1), new Measure(2), new Measure(3));
        assertThat(call("compare", new Measure(2.5), 2).asInt()).isEqualTo(1);
        assertThat(call("compare", 2, new Measure(2.5)).asInt()).isEqualTo(-1);
        Measure nan = new Measure(Double.NaN);
        assertThat(call("compare", nan, nan).asInt()).isZero();
        assertThat(call("equal", nan, nan).asBoolean()).isFalse();
        assertThat(call("hash", new Measure(1)).asLong())
                .isEqualTo(call("hash", new Measure(1)).asLong())
                .isNotEqualTo(call("hash", new Measure(2)).asLong());
    }

    @Test
    void anotherMachineReadsWhatOneMarshalled() {
        byte[] data = call("marshal", List.of(new Measure(1.5))).asBytes();
        try (Machine other = builder().start()) {
            assertThat(other.lookup("unmarshal").call(data).asList(Measure.class))
                    .containsExactly(new Measure(1.5));
        }
        byte[] cut = Arrays.copyOf(data, data.length - 4);
        cut[7] = (byte) (cut[7] - 4);
        assertRaises("Failure", "unmarshal", cut);
    }

    @Test
    void aFixedLengthIsWrittenAsForInt64() {
        HexFormat hex = HexFormat.of();
        String int64 = hex.formatHex(call("marshal", new Boxed.Int64(7)).asBytes());
        byte[] fixed = call("marshal", new Fixed(7)).asBytes();
        // The identifier is J instead of _j, which makes the data one byte shorter.
        assertThat(hex.formatHex(fixed)).isEqualTo(int64.replace("5f6a", "4a").replace("0000000c", "0000000b"));
        assertThat(call("unmarshal", fixed).as(Fixed.class)).isEqualTo(new Fixed(7));
    }

    @Test
    void anOperationCannotUseTheMachine() {
        Probe probe = new Probe(() -> call("collect").asInt(), () -> {}, 0);
        assertRaises("the machine cannot be used", "compare", probe, probe);
        assertThat(call("compare", 1, 2).asInt()).isEqualTo(-1);
    }

    @Test
    void eachBlockIsFinalisedOnce() {
        Runnable early = () -> call("collect");
        Runnable late = () -> {
            throw new IllegalStateException("too late");
        };
        machine.valueOf(new Probe(() -> 0, early, 0)).close();
        try (Value _ = machine.valueOf(new Probe(() -> 0, late, 0))) {
            call("collect");
            assertThat(finalized).containsExactly(early);
            machine.close();
        }
        assertThat(finalized).containsExactly(early, late);
        assertThat(output()).contains("test.probe threw java.lang.IllegalStateException: too late");
    }

    @Test
    void heavyBlocksAreCollectedSoon() {
        for (int i = 0; i < 100; i++) {
            machine.valueOf(new Probe(() -> 0, () -> {}, 100 << 20)).close();
            call("churn");
        }
        assertThat(finalized).hasSizeGreaterThan(80);
    }

    @Test
    void aBadTypeIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> CustomType.of(Measure.class, "_j"));
        assertThatIllegalArgumentException().isThrownBy(() -> CustomType.of(String.class, "text"));
        assertThatIllegalArgumentException()
                .isThrownBy(builder().library(library)::start)
                .withMessageContaining("the same identifier");
    }
}
