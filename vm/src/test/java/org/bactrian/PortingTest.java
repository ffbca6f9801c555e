package org.bactrian;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** What the port of a C library needs of the public API. */
@SuppressWarnings("UnusedMethod") // The machine finds the primitives by reflection.
class PortingTest extends ApiTest {
    @Override
    String source() {
        return """
            external copy : Unix.file_descr -> out_channel -> int = "java_copy"
            external refuse : unit -> unit = "java_refuse"
            let register = Callback.register
            let () =
              register "stdout" stdout;
              register "cell" (ref 1);
              register "floats" [| 1.5 |];
              register "bytes" (Bytes.of_string "0123456789abcdef");
              register "copy" (fun source -> print_string "<"; let count = copy source stdout in print_endline ">"; count);
              register "after_a_line" (fun source ->
                let channel = Unix.in_channel_of_descr source in ignore (input_line channel); channel);
              register "greet" (fun target -> ignore (Unix.write_substring target "hello" 0 5); Unix.close target);
              register "child" (fun target ->
                let pid = Unix.create_process "sh" [| "sh"; "-c"; "echo from a child" |] Unix.stdin target Unix.stderr in
                Unix.close target; ignore (Unix.waitpid [] pid));
              register "refused" (fun () ->
                try refuse (); "" with Unix.Unix_error (EAGAIN, name, argument) -> name ^ " " ^ argument);
              register "unmarshal" (fun data -> Marshal.from_string data 0);
              register "pipe" (fun () -> Unix.pipe ());
              register "marshal" (fun value -> Marshal.to_string value []);
              register "pid_sum" (fun times -> let sum = ref 0 in for _ = 1 to times do sum := !sum + Unix.getpid () done; !sum)
            """;
    }

    @Override
    String[] flags() {
        return new String[] {"-w", "-a", "-I", "+unix", "unix.cma"};
    }

    @Override
    MachineBuilder builder() {
        return super.builder().library(new Port());
    }

    private record Limbs(int count) {}

    private static final class Port implements Library {
        @Override
        public List<CustomType<?>> customTypes() {
            return List.of(CustomType.of(Limbs.class, "_limbs")
                    .marshalledBy(
                            (limbs, output) -> output.writeByte(limbs.count()), input -> new Limbs(input.readByte()))
                    .sizedBy(limbs -> 4 * limbs.count(), limbs -> 8 * limbs.count()));
        }

        @External("java_refuse")
        static void refuse(Machine machine) {
            throw machine.exception("Unix.Unix_error", machine.variant(2), "lock", "file");
        }

        @External("java_copy")
        static int copy(Descriptor source, Value channel) throws IOException {
            byte[] buffer = new byte[3];
            int total = 0;
            OutputStream target = channel.asOutputStream();
            for (int count; (count = source.read(buffer, 0, buffer.length)) >= 0; total += count) {
                target.write(buffer, 0, count);
            }
            return total;
        }
    }

    private Descriptor reading(String text) {
        return machine.openDescriptor(new ByteArrayInputStream(text.getBytes(US_ASCII)));
    }

    @Test
    void aPrimitiveReadsADescriptorAndWritesInTurnWithOcaml() {
        assertThat(machine.lookup("copy").call(reading("seven b")).asInt()).isEqualTo(7);
        assertThat(output()).isEqualTo("<seven b>\n");
    }

    @Test
    void aStreamGoesOnWhereTheChannelsBufferIs() throws IOException {
        Value channel = machine.lookup("after_a_line").call(reading("first\nthe rest"));
        assertThat(channel.asInputStream().readAllBytes()).asString(US_ASCII).isEqualTo("the rest");
        assertThatExceptionOfType(WrongTypeException.class).isThrownBy(channel::asOutputStream);
        assertThatExceptionOfType(WrongTypeException.class).isThrownBy(machine.lookup("cell")::asInputStream);
    }

    @Test
    void closingADescriptorClosesItsStream() {
        AtomicBoolean closed = new AtomicBoolean();
        ByteArrayOutputStream stream = new ByteArrayOutputStream() {
            @Override
            public void close() {
                closed.set(true);
            }
        };
        Descriptor descriptor = machine.openDescriptor(stream);
        assertThatIOException().isThrownBy(descriptor::nativeNumber);
        machine.lookup("greet").call(descriptor);
        assertThat(stream.toString(US_ASCII)).isEqualTo("hello");
        assertThat(closed).isTrue();
        assertThatIOException().isThrownBy(descriptor::close).withMessage("Bad file descriptor");
    }

    @Test
    void bothEndsOfAPipeWorkFromJava() throws IOException {
        Descriptor[] ends = machine.lookup("pipe").call().as(Descriptor[].class);
        assertThat(ends[0].nativeNumber()).isNotEqualTo(ends[1].nativeNumber());
        assertThat(ends[1].write(new byte[] {1, 2, 3}, 1, 2)).isEqualTo(2);
        ends[1].close();
        byte[] bytes = new byte[4];
        assertThat(ends[0].read(bytes, 1, 3)).isEqualTo(2);
        assertThat(bytes).containsExactly(0, 2, 3, 0);
        assertThat(ends[0].read(bytes, 0, 4)).isEqualTo(-1);
    }

    @Test
    void aChildWritesToAStreamThatItsParentHasClosed() throws InterruptedException {
        CountDownLatch closed = new CountDownLatch(1);
        ByteArrayOutputStream stream = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int start, int length) {
                super.write(bytes, start, closed.getCount() == 0 ? 0 : length);
            }

            @Override
            public void close() {
                closed.countDown();
            }
        };
        call("child", machine.openDescriptor(stream));
        closed.await();
        assertThat(stream.toString(US_ASCII)).isEqualTo("from a child\n");
    }

    @Test
    void aDescriptorOfTheProcessIsCopiedForAMachineThatIsNotConfined() throws IOException {
        Descriptor[] ends = call("pipe").as(Descriptor[].class);
        int writingEnd = ends[1].nativeNumber();
        try (Machine other = builder().start();
                Machine confined = builder().confined(true).start()) {
            assertThatIOException()
                    .isThrownBy(() -> confined.copyDescriptor(writingEnd))
                    .withMessage("Operation not permitted");
            assertThatIOException().isThrownBy(() -> other.copyDescriptor(-1)).withMessage("Bad file descriptor");
            other.lookup("greet").call(other.copyDescriptor(writingEnd));
        }
        assertThat(ends[1].write(new byte[] {'!'}, 0, 1)).isEqualTo(1);
        byte[] bytes = new byte[6];
        assertThat(ends[0].read(bytes, 0, 6)).isEqualTo(6);
        assertThat(bytes).asString(US_ASCII).isEqualTo("hello!");
    }

    @Test
    void aPrimitiveRaisesUnixError() {
        assertThat(call("refused").asString()).isEqualTo("lock file");
    }

    @Test
    void partsOfBytesAreCopiedBothWays() {
        Value bytes = machine.lookup("bytes");
        byte[] array = "ABCDE".getBytes(US_ASCII);
        bytes.setBytes(7, array, 1, 3);
        bytes.getBytes(5, array, 2, 3);
        assertThat(bytes.asString()).isEqualTo("0123456BCDabcdef");
        assertThat(array).asString(US_ASCII).isEqualTo("AB56B");
        assertThatIndexOutOfBoundsException().isThrownBy(() -> bytes.getBytes(14, array, 0, 3));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> bytes.setBytes(0, array, 3, 3));
    }

    @Test
    void compareAndSetGoesByPhysicalEquality() {
        Value cell = machine.lookup("cell");
        assertThat(cell.compareAndSetField(0, 2, "no")).isFalse();
        assertThat(cell.compareAndSetField(0, 1, "text")).isTrue();
        assertThat(cell.compareAndSetField(0, "text", 5)).isFalse();
        assertThat(cell.compareAndSetField(0, cell.field(0), 5)).isTrue();
        assertThat(cell.field(0).asInt()).isEqualTo(5);
        assertThatExceptionOfType(WrongTypeException.class)
                .isThrownBy(() -> machine.lookup("floats").compareAndSetField(0, 1.5, 2.5));
    }

    /** After the header come the code of a sized block, its identifier, and its sizes in four and in eight bytes. */
    @Test
    void marshalRecordsTheSizesThatCWouldHave() {
        ByteBuffer data =
                ByteBuffer.wrap(machine.lookup("marshal").call(new Limbs(3)).asBytes());
        int sizes = 20 + 1 + "_limbs\0".length();
        assertThat(data.getInt(sizes)).isEqualTo(12);
        assertThat(data.getLong(sizes + 4)).isEqualTo(24);
        assertThat(call("unmarshal", data.array()).as(Limbs.class)).isEqualTo(new Limbs(3));
    }

    @Test
    void aUsersPrimitiveReplacesALibrarysInItsOwnMachineOnly() {
        class Pid implements Library {
            @External("unix_getpid")
            int older() {
                return 3;
            }

            @External("caml_unix_getpid")
            int newer() {
                return 3;
            }
        }
        int times = 100_000;
        long real = times * ProcessHandle.current().pid();
        assertThat(machine.lookup("pid_sum").call(times).asLong()).isEqualTo(real);
        try (Machine other = builder().library(new Pid()).start()) {
            assertThat(other.lookup("pid_sum").call(times).asLong()).isEqualTo(3L * times);
        }
        assertThat(machine.lookup("pid_sum").call(times).asLong()).isEqualTo(real);
    }
}
