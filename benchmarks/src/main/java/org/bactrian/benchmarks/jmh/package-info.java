/** JMH benchmarks of a warm machine, which {@code scripts/bench --jmh} runs. */
@NullMarked
package org.bactrian.benchmarks.jmh;

import org.jspecify.annotations.NullMarked;
