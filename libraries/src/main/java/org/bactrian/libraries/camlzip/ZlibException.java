package org.bactrian.libraries.camlzip;

/** A call has failed. The message is zlib's, and is empty where zlib gives none. */
final class ZlibException extends Exception {
    private static final long serialVersionUID = 1;

    ZlibException(String message) {
        super(message, null, false, false);
    }
}
