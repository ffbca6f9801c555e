package org.bactrian.vm.translator;

import org.bactrian.loader.format.Release;

/**
 * The choices that shape all the register code of a program.
 *
 * @param counting whether functions and loops count their runs, for the compiler
 * @param tracing whether each OCaml instruction reports itself
 */
public record Dialect(Release release, boolean counting, boolean tracing) {}
