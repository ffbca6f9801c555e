/** A library for tests, with a state and a kind of custom block. */
@NullMarked
package org.bactrian.vm.link.alpha;

import org.jspecify.annotations.NullMarked;
