/**
 * The compiler's middle end. It decodes a region into a graph of nodes, inlines the calls whose callees the whole program
 * shows, removes the blocks that never escape, and finds which slots are live. Internal.
 */
@NullMarked
package org.bactrian.vm.compiler.ir;

import org.jspecify.annotations.NullMarked;
