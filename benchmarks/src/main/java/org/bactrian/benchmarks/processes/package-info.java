/** Times whole processes on Bactrian and on the other ways to run OCaml: the code behind {@code scripts/bench}. */
@NullMarked
package org.bactrian.benchmarks.processes;

import org.jspecify.annotations.NullMarked;
