/**
 * Turns {@code @Primitive} methods and {@code @Replaces} classes into bridges, tables and an index at build time. It
 * knows their types by name only.
 */
@NullMarked
package org.bactrian.processor;

import org.jspecify.annotations.NullMarked;
