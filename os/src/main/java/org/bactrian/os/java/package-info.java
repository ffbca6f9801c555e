/** The back end in pure Java, which runs on any JDK and starts at once. */
@NullMarked
package org.bactrian.os.java;

import org.jspecify.annotations.NullMarked;
