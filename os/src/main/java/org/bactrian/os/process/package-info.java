/** The system of the one machine that is the process, as on the command line. */
@NullMarked
package org.bactrian.os.process;

import org.jspecify.annotations.NullMarked;
