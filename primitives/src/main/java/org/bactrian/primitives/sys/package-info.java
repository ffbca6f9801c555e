/** The primitives of {@code Sys}: files by name, the environment, the command line and the platform's constants. */
@NullMarked
package org.bactrian.primitives.sys;

import org.jspecify.annotations.NullMarked;
