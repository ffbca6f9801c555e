/** The runtime of {@code ppx_expect}, which collects the output of each test in a file. */
@NullMarked
package org.bactrian.libraries.expect;

import org.jspecify.annotations.NullMarked;
