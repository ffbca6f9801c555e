/** Pictures of values as they lie in the heap, in Graphviz's DOT language. */
@NullMarked
package org.bactrian.primitives.picture;

import org.jspecify.annotations.NullMarked;
