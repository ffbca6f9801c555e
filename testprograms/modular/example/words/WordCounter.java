package example.words;

import java.util.concurrent.CountDownLatch;
import jdk.jfr.consumer.RecordingStream;
import org.bactrian.Machine;
import org.bactrian.Program;
import org.bactrian.Value;

/** Calls words.ml until Bactrian reports that it has compiled a function, and prints the result of a further call. */
public final class WordCounter {
    private static final int ROUNDS = 100_000;

    record Tally(int words, String last) {}

    private WordCounter() {}

    public static void main(String[] arguments) {
        Program program = Program.loadResource(WordCounter.class, "words.byte");
        try (RecordingStream events = new RecordingStream()) {
            CountDownLatch compiled = new CountDownLatch(1);
            events.onEvent("org.bactrian.Compilation", event -> compiled.countDown());
            events.startAsync();
            try (Machine machine = program.builder()
                    .libraries(WordCounter.class.getClassLoader())
                    .inheritStreams()
                    .start()) {
                Value count = machine.lookup("count");
                while (compiled.getCount() > 0) {
                    count.call(ROUNDS).close();
                }
                System.out.println(count.call(ROUNDS).as(Tally.class));
            }
        }
    }
}
