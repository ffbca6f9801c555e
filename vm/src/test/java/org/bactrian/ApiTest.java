package org.bactrian;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.bactrian.vm.Rig;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** Gives each test a new machine for its class's program: on two releases, and with a collection at every chance. */
@ParameterizedClass(name = "OCaml {0}, stress {1}")
@CsvSource({"system, false", "system, true", "newest, true"})
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(300)
@SuppressWarnings("NullAway.Init") // JUnit sets the fields.
abstract class ApiTest {
    @Parameter(0)
    String release;

    @Parameter(1)
    boolean stress;

    Path executable;
    Program program;
    Machine machine;
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();

    abstract String source();

    String[] flags() {
        return new String[] {"-g", "-w", "-a"};
    }

    /** Both output streams go to {@link #output}. */
    MachineBuilder builder() {
        return program.builder().gcStress(stress).output(output).error(output);
    }

    @BeforeParameterizedClassInvocation(injectArguments = false)
    void compile(@TempDir Path directory) {
        executable = new Rig(directory, release, source(), flags()).executable();
        program = Program.load(executable);
    }

    @BeforeEach
    void start() {
        machine = builder().start();
        output.reset();
    }

    @AfterEach
    void close() {
        machine.close();
    }

    Value call(String name, Object... arguments) {
        return machine.lookup(name).call(arguments);
    }

    String output() {
        return output.toString(StandardCharsets.UTF_8);
    }
}
