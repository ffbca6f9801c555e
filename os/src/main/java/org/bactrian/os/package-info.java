/**
 * The world outside a machine, as primitives see it: descriptors, files, the environment and clocks. The back ends are
 * in the subpackages java and posix, and the subpackages process and embedded put them together. Nothing in this
 * module touches the heap, and a {@code String} has one character for each byte.
 */
@NullMarked
package org.bactrian.os;

import org.jspecify.annotations.NullMarked;
