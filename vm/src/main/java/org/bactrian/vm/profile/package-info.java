/** Ways to watch a program run: counts, an instruction trace and a sampling profile. Internal. */
@NullMarked
package org.bactrian.vm.profile;

import org.jspecify.annotations.NullMarked;
