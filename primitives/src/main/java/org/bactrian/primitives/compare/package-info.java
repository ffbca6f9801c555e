/** Polymorphic comparison and hashing, with the results that ocamlrun gives and no recursion on the value's depth. */
@NullMarked
package org.bactrian.primitives.compare;

import org.jspecify.annotations.NullMarked;
