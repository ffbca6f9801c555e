/**
 * OCaml's values in one {@code long[]}, and their collector. Other modules start here: a {@link Heap} joins the parts,
 * a {@link Memory} is one domain's access to it, and the {@link Collector} runs collections. The parts are the
 * subpackages, each of which uses only those before it: {@code value}, {@code roots}, {@code space}, {@code policy},
 * {@code statistics}, {@code weak}, {@code domain}, and then {@code minor} and {@code major}. Internal.
 */
@NullMarked
package org.bactrian.gc;

import org.jspecify.annotations.NullMarked;
