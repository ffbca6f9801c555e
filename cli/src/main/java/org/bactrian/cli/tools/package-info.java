/** The tools that look inside a program or a value instead of just running it. */
@NullMarked
package org.bactrian.cli.tools;

import org.jspecify.annotations.NullMarked;
