/** One running machine: its start and end, its domains and threads, its code and primitives. Internal. */
@NullMarked
package org.bactrian.vm;

import org.jspecify.annotations.NullMarked;
