/** What the compiler works on: a region of decoded instructions, with its control flow and live slots. Internal. */
@NullMarked
package org.bactrian.vm.compiler.ir;

import org.jspecify.annotations.NullMarked;
