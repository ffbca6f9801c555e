/**
 * Runs the libraries' own tests, and applications, on Bactrian.
 *
 * <p>A recipe says how to build some bytecode in a root of Debian forky, and gives the shell scripts that test it. Each
 * script runs there twice: with {@code ocamlrun}, whose result is cached, and with Bactrian in its place.
 */
@NullMarked
package org.bactrian.testprograms.recipes;

import org.jspecify.annotations.NullMarked;
