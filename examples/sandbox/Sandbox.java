import java.nio.file.Path;
import java.time.Duration;
import org.bactrian.Machine;
import org.bactrian.MachineBuilder;
import org.bactrian.MachineStoppedException;
import org.bactrian.Program;

/** Runs code that it does not trust. */
public class Sandbox {
    public static void main(String[] arguments) {
        MachineBuilder builder = Program.load(Path.of("runaway.byte"))
                .builder()
                .output(System.out)
                .confined(true)
                .maxHeap(64 << 20)
                .maxStack(1 << 20)
                .timeLimit(Duration.ofMinutes(1));
        try (Machine machine = builder.start()) {
            machine.within(Duration.ofMillis(200), () -> machine.lookup("think").call());
        } catch (MachineStoppedException e) {
            System.out.println(e.getMessage());
        }
    }
}
