import java.nio.file.Path;
import java.util.List;
import org.bactrian.Machine;
import org.bactrian.OcamlException;
import org.bactrian.Program;
import org.bactrian.Value;

/** Calls the functions that calculator.ml registers. */
public class Calculator {
    record Summary(double result, int operations) {}

    record Variable(String name, double value) {}

    public static void main(String[] arguments) {
        Program program = Program.load(Path.of("calculator.byte"));
        try (Machine machine = program.builder().inheritStreams().start()) {
            System.out.println(machine.lookup("operators").asList(String.class));

            Value evaluate = machine.lookup("evaluate").call(List.of(new Variable("x", 20)));
            System.out.println(evaluate.call("x 1 + 2 *").as(Summary.class));

            try {
                evaluate.call("x y +");
            } catch (OcamlException e) {
                System.out.println(e.name() + " at word " + e.arguments().get(1).asInt());
            }

            double sum = machine.scope(() -> {
                double total = 0;
                for (int i = 1; i <= 100; i++) {
                    total += evaluate.call(i + " x *").field(0).asDouble();
                }
                return total;
            });
            System.out.println(sum);
        }
    }
}
