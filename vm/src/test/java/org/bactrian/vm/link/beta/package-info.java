/** A library for tests, which shares the name of a primitive with another. */
@NullMarked
package org.bactrian.vm.link.beta;

import org.jspecify.annotations.NullMarked;
