/** Turns {@code @Primitive} methods into bridges and a table at build time. It knows their types by name only. */
@NullMarked
package org.bactrian.processor;

import org.jspecify.annotations.NullMarked;
