/**
 * Replacements in Java for C libraries, a subpackage for each. The build writes their index into this package. No
 * library sees the machine's insides, or another library's.
 */
@NullMarked
package org.bactrian.libraries;

import org.jspecify.annotations.NullMarked;
