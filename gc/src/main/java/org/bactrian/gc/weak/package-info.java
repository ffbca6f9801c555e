/**
 * The tables of blocks whose death has an effect: ephemerons, values with finalisers, and custom blocks. Internal.
 */
@NullMarked
package org.bactrian.gc.weak;

import org.jspecify.annotations.NullMarked;
