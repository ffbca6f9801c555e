package org.bactrian.libraries.miragecrypto;

/** The points of an elliptic curve. A point is an array of coordinates, each in Montgomery's form. */
interface CurveGroup {
    int[][] neutral();

    int[][] add(int[][] p, int[][] q);

    int[][] twice(int[][] p);

    /** Multiplies by a little-endian number, four bits at a time. Every step reads the whole table of multiples. */
    default int[][] multiply(byte[] scalar, int[][] point) {
        int[][][] multiples = new int[16][][];
        multiples[0] = neutral();
        for (int i = 1; i < multiples.length; i++) {
            multiples[i] = i % 2 == 0 ? twice(multiples[i / 2]) : add(multiples[i - 1], point);
        }
        int[][] result = neutral();
        for (int position = 2 * scalar.length - 1; position >= 0; position--) {
            int digit = scalar[position / 2] >> 4 * (position % 2) & 15;
            int[][] multiple = multiples[0];
            for (int i = 1; i < multiples.length; i++) {
                multiple = select((i ^ digit) - 1 >> 31, multiples[i], multiple);
            }
            result = add(twice(twice(twice(twice(result)))), multiple);
        }
        return result;
    }

    static int[][] select(int mask, int[][] ifSet, int[][] otherwise) {
        int[][] chosen = new int[ifSet.length][];
        for (int i = 0; i < chosen.length; i++) {
            chosen[i] = MontgomeryField.select(mask, ifSet[i], otherwise[i]);
        }
        return chosen;
    }
}
