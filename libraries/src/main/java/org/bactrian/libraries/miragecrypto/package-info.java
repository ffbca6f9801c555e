/**
 * The library mirage-crypto, with its parts for random numbers and elliptic curves.
 *
 * <p>Before version 1.0 its buffers are bigarrays, and several primitives take an offset more. One method serves both
 * versions: it declares the longer list of arguments, of which the missing ones arrive as unit, and tells the versions
 * apart by where an integer stands.
 *
 * <p>Invariant: except in Triple DES, no branch and no index depends on a key or on data.
 */
@NullMarked
package org.bactrian.libraries.miragecrypto;

import org.jspecify.annotations.NullMarked;
