/**
 * The vocabulary of system calls: Linux's constants, structure layouts and errors, and strings of bytes. It makes no
 * call itself.
 */
@NullMarked
package org.bactrian.os.abi;

import org.jspecify.annotations.NullMarked;
