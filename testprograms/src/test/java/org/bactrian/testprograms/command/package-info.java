/** The command as its users meet it: options, launcher, release archive and manual. */
@NullMarked
package org.bactrian.testprograms.command;

import org.jspecify.annotations.NullMarked;
