/** Keeps a program's register code and compiled classes from one run to the next. Internal. */
@NullMarked
package org.bactrian.vm.cache;

import org.jspecify.annotations.NullMarked;
