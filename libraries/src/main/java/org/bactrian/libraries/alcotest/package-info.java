/** The test framework Alcotest, which logs the output of each test and fits its report to the terminal. */
@NullMarked
package org.bactrian.libraries.alcotest;

import org.jspecify.annotations.NullMarked;
