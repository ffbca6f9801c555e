/**
 * The vocabulary of OCaml's bytecode: the releases and their differences, magic numbers, and the instructions. The
 * other packages of the loader build on it. Internal.
 */
@NullMarked
package org.bactrian.loader.format;

import org.jspecify.annotations.NullMarked;
