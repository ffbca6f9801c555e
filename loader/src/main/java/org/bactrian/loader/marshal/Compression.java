package org.bactrian.loader.marshal;

/** Zstandard, for the Marshal data of OCaml 5.1 and later. */
public interface Compression {
    /** Refuses to decompress. */
    Compression UNAVAILABLE = new Compression() {
        @Override
        public byte[] compress(byte[] data, int start, int length) {
            throw MarshalException.failure("cannot compress");
        }

        @Override
        public byte[] decompress(byte[] data, int start, int length, int expectedLength) {
            throw MarshalException.failure("compressed object, cannot decompress");
        }
    };

    byte[] compress(byte[] data, int start, int length);

    /**
     * Returns exactly the expected number of bytes, and does not allocate them on that number's word alone.
     *
     * @throws MarshalException if the data does not hold them
     */
    byte[] decompress(byte[] data, int start, int length, int expectedLength);
}
