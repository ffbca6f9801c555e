/** Blocks as such: the {@code Obj} module, lazy values, recursive definitions, and the identity and methods of objects. */
@NullMarked
package org.bactrian.primitives.obj;

import org.jspecify.annotations.NullMarked;
