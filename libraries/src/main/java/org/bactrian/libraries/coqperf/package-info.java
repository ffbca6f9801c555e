/** Coq's counter of processor instructions, which is never available. */
@NullMarked
package org.bactrian.libraries.coqperf;

import org.jspecify.annotations.NullMarked;
