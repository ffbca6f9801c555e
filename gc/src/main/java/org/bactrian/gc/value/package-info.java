/**
 * What a word of the heap means: values, headers, tags and colours. It also has the lists of words and the errors that
 * every part of the collector uses. Internal.
 */
@NullMarked
package org.bactrian.gc.value;

import org.jspecify.annotations.NullMarked;
