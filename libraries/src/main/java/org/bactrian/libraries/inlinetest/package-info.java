/** The runner of {@code ppx_inline_test}, which tells Base that tests are running. */
@NullMarked
package org.bactrian.libraries.inlinetest;

import org.jspecify.annotations.NullMarked;
