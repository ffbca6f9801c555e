/**
 * Executables: reads one into an {@link Image}, decodes its symbols and debug information, and says what a file really
 * is if it cannot run. Internal.
 */
@NullMarked
package org.bactrian.loader.file;

import org.jspecify.annotations.NullMarked;
