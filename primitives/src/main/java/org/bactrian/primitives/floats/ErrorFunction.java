package org.bactrian.primitives.floats;

/**
 * {@code erf} and {@code erfc}. Below 4 they come from the Taylor series at the nearest multiple of 1/16, and above from
 * Laplace's continued fraction.
 *
 * <p>The slope of erf is a multiple of e^(-x²). At a distance h from x, it is the slope at x times the sum of the terms
 * t(0) = 1, t(n + 1) = -2h (x t(n) + h t(n - 1)) / (n + 1).
 */
final class ErrorFunction {
    private static final int NODES_PER_UNIT = 16;
    private static final int SERIES_LIMIT = 4;
    private static final int TERMS = 13;
    private static final int PRECISE_TERMS = 32;
    private static final int FRACTION_DEPTH = 28;

    /** Beyond this, erfc is below the least float. */
    private static final double UNDERFLOW = 28;

    private static final DoubleDouble ROOT_OF_PI = DoubleDouble.PI.sqrt();
    private static final Node[] NODES = nodes();

    private record Node(DoubleDouble erf, DoubleDouble slope) {}

    private ErrorFunction() {}

    static double erf(double x) {
        return Double.isNaN(x) ? x : Math.copySign(ofMagnitude(Math.abs(x)).high(), x);
    }

    static double erfc(double x) {
        if (x >= SERIES_LIMIT || Double.isNaN(x)) {
            return tail(x);
        }
        return DoubleDouble.ONE
                .plus(ofMagnitude(Math.abs(x)).times(x < 0 ? 1 : -1))
                .high();
    }

    private static DoubleDouble ofMagnitude(double x) {
        if (x >= SERIES_LIMIT) {
            return DoubleDouble.sum(1, -tail(x));
        }
        int index = (int) (x * NODES_PER_UNIT + 0.5);
        double centre = (double) index / NODES_PER_UNIT;
        double h = x - centre;
        double previous = 0;
        double term = 1;
        double integral = 0;
        for (int n = 1; n <= TERMS; n++) {
            double next = (centre * term + h * previous) * (-2 * h / n);
            previous = term;
            term = next;
            integral += term / (n + 1);
        }
        return NODES[index].erf.plus(NODES[index].slope.times(DoubleDouble.sum(h, h * integral)));
    }

    private static double tail(double x) {
        if (x > UNDERFLOW) {
            return 0;
        }
        double fraction = 0;
        for (int n = FRACTION_DEPTH; n > 0; n--) {
            fraction = 0.5 * n / (x + fraction);
        }
        DoubleDouble square = DoubleDouble.product(x, x);
        DoubleDouble factor = DoubleDouble.sum(1, -square.low())
                .over(DoubleDouble.sum(x, fraction).times(ROOT_OF_PI));
        return factor.times(Math.exp(-square.high())).high();
    }

    /** Steps from each node to the next by the same series, in double precision twice over. */
    private static Node[] nodes() {
        Node[] nodes = new Node[SERIES_LIMIT * NODES_PER_UNIT + 1];
        nodes[0] = new Node(DoubleDouble.ZERO, DoubleDouble.of(2).over(ROOT_OF_PI));
        double h = 1.0 / NODES_PER_UNIT;
        for (int k = 0; k + 1 < nodes.length; k++) {
            DoubleDouble previous = DoubleDouble.ZERO;
            DoubleDouble term = nodes[k].slope;
            DoubleDouble slope = DoubleDouble.ZERO;
            DoubleDouble erf = nodes[k].erf;
            for (int n = 1; n <= PRECISE_TERMS; n++) {
                slope = slope.plus(term);
                erf = erf.plus(term.times(h).over(DoubleDouble.of(n)));
                DoubleDouble next =
                        term.times(k * h).plus(previous.times(h)).times(-2 * h).over(DoubleDouble.of(n));
                previous = term;
                term = next;
            }
            nodes[k + 1] = new Node(erf, slope);
        }
        return nodes;
    }
}
