package org.bactrian.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each option is in every place that describes the command. */
class SharedFilesTest {
    private final List<String> options = new BactrianCommand()
            .parser().getCommandSpec().options().stream()
                    .filter(option -> !option.hidden())
                    .map(option -> option.longestName())
                    .toList();

    @Test
    void theManualPageAndTheCompletionHaveEveryOption(@TempDir Path share) throws IOException {
        SharedFiles.main(new String[] {share.toString()});
        assertThat(share.resolve("man/man1/bactrian.1"))
                .content()
                .startsWith(".TH BACTRIAN 1")
                .contains(options.stream().map(name -> name.replace("-", "\\-")).toList());
        assertThat(share.resolve("bash-completion/completions/bactrian"))
                .content()
                .contains(options);
    }

    @Test
    void theReferenceHasEveryOption() throws IOException {
        String page = Files.readString(Path.of(System.getProperty("bactrian.root"), "docs/command-line.md"));
        assertThat(options.stream().filter(name -> !page.contains("`" + name))).isEmpty();
    }
}
