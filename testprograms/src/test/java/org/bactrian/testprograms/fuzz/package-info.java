/** Fuzzes Bactrian's parsers with Jazzer. */
@NullMarked
package org.bactrian.testprograms.fuzz;

import org.jspecify.annotations.NullMarked;
