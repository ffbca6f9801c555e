/**
 * The library ssl, on the JDK's {@code SSLEngine}. It follows OpenSSL 3.0 at security level 2, as Debian builds it.
 *
 * <p>Many programs make a context at their start and never use it. So a context is only a set of settings, and no
 * class of JSSE is loaded before a handshake begins.
 */
@NullMarked
package org.bactrian.libraries.ssl;

import org.jspecify.annotations.NullMarked;
