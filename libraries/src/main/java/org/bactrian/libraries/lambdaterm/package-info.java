/** What Lambda-Term, utop's terminal library, asks of the system: the terminal's size and its encoding. */
@NullMarked
package org.bactrian.libraries.lambdaterm;

import org.jspecify.annotations.NullMarked;
