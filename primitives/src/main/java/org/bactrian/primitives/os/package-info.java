/**
 * The world outside a machine: descriptors, files, environment, signals and child processes, with a pure Java and a
 * POSIX back end. Nothing here touches the heap. A {@code String} here has one character for each byte.
 */
@NullMarked
package org.bactrian.primitives.os;

import org.jspecify.annotations.NullMarked;
