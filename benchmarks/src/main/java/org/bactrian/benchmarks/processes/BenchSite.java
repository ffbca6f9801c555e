package org.bactrian.benchmarks.processes;

import java.nio.file.Path;
import java.util.List;

/** The system in which commands run. */
interface BenchSite {
    /** This machine as it is. */
    BenchSite HOST = new BenchSite() {
        @Override
        public List<String> enter(Path directory, List<String> command) {
            return command;
        }

        @Override
        public Path fromOutside(Path file) {
            return file;
        }
    };

    /** The words that run a command there. They are started in the directory, where the command starts too. */
    List<String> enter(Path directory, List<String> command);

    /** Where we find a file that is installed there. */
    Path fromOutside(Path file);
}
