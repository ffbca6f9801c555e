import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import org.bactrian.Machine;
import org.bactrian.Program;

/** Answers concurrent requests with the parser of compiler-libs, whose lexer has global state. */
public class Formatter implements AutoCloseable {
    private final BlockingQueue<Machine> idle = new LinkedBlockingQueue<>();

    Formatter(Program program, int machines) {
        for (int i = 0; i < machines; i++) {
            idle.add(program.builder().start());
        }
    }

    String format(String source) throws InterruptedException {
        Machine machine = idle.take();
        try {
            return machine.scope(() -> machine.lookup("format").call(source).asString());
        } finally {
            idle.add(machine);
        }
    }

    @Override
    public void close() {
        idle.forEach(Machine::close);
    }

    public static void main(String[] arguments) throws InterruptedException, ExecutionException {
        try (Formatter formatter = new Formatter(Program.load(Path.of("formatter.byte")), 3);
                ExecutorService clients = Executors.newVirtualThreadPerTaskExecutor()) {
            List<Future<String>> answers = new ArrayList<>();
            for (int i = 0; i < 200; i++) {
                String request = "let   add" + i + " x=x+" + i + " (* a comment *)";
                answers.add(clients.submit(() -> formatter.format(request)));
            }
            int right = 0;
            for (int i = 0; i < answers.size(); i++) {
                right += answers.get(i).get().equals("let add" + i + " x = x + " + i) ? 1 : 0;
            }
            System.out.println(right + " answers like: " + answers.getLast().get());
            System.out.println(formatter.format("let x = in"));
        }
    }
}
