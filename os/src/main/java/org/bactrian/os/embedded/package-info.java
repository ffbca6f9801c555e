/** The system of a machine that is a guest in a Java application. */
@NullMarked
package org.bactrian.os.embedded;

import org.jspecify.annotations.NullMarked;
