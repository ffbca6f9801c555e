package org.bactrian.vm.exec;

/**
 * How much fuel one thread's compiled code starts with, so that it cannot overflow the Java stack.
 *
 * <p>A thread that the machine started has a stack for the most fuel. Of any other, Java tells neither the size of the
 * stack nor how much is left. So each of its calls starts with little. If that keeps running out, the gauge tries whether
 * the stack holds twice as much, by using it.
 */
public final class FuelGauge {
    /** What a call from a thread with an unknown stack starts with. */
    private static final int MODEST = 1024;

    /** A bound on the Java stack that a unit of fuel stands for, whichever of the JVM's tiers runs the code. */
    private static final int BYTES_PER_FUEL = 48;

    /** For what runs on top of the last compiled frame: a primitive, the translator, or the loading of a class. */
    private static final int SPARE_BYTES = 32 << 10;

    /** The words that a frame of {@link #descend} keeps across its call, and so the least that it takes. */
    private static final int PROBE_WORDS = 16;

    /** Running out costs about as much as trying the stack for so much fuel. */
    private static final int FUEL_PER_SHORTAGE = 512;

    private final int initial;
    private final long[] ballast = new long[PROBE_WORDS];
    private int fuel;
    private int shortages;

    /** The least fuel that this thread's stack has been too small for. To find that out is slow, so it is not repeated. */
    private int refused = Integer.MAX_VALUE;

    private long refusedThread;

    /** @param ownThread whether the machine has started the Java thread that will use it */
    public FuelGauge(boolean ownThread) {
        initial = ownThread ? CallBudget.FUEL : MODEST;
        fuel = initial;
    }

    /** Starts a call from Java, at an unknown depth. Returns what {@link #end} needs. */
    public int begin() {
        int outer = fuel;
        fuel = initial;
        shortages = 0;
        return outer;
    }

    public void end(int outer) {
        fuel = outer;
    }

    void ranOut() {
        shortages++;
    }

    /** The fuel for a call with no compiled frame beneath it. */
    int fill() {
        if (fuel < CallBudget.FUEL && shortages * FUEL_PER_SHORTAGE >= fuel) {
            shortages = 0;
            tryMore(Math.min(2 * fuel, CallBudget.FUEL));
        }
        return fuel;
    }

    /** The fuel that {@link #fill} last gave. */
    int capacity() {
        return fuel;
    }

    private void tryMore(int wanted) {
        long thread = Thread.currentThread().threadId();
        if (wanted >= refused && thread == refusedThread) {
            return;
        }
        try {
            ballast[0] = descend(ballast, (wanted * BYTES_PER_FUEL + SPARE_BYTES) / (PROBE_WORDS * Long.BYTES));
            fuel = wanted;
        } catch (StackOverflowError e) {
            // Only frames of descend were on top, and they hold nothing that could be left half done.
            refused = wanted;
            refusedThread = thread;
        }
    }

    /** The store keeps the JVM from reading the words again after the call, instead of keeping them in the frame. */
    private static long descend(long[] words, int frames) {
        if (frames == 0) {
            return 0;
        }
        long a = words[0],
                b = words[1],
                c = words[2],
                d = words[3],
                e = words[4],
                f = words[5],
                g = words[6],
                h = words[7];
        long i = words[8],
                j = words[9],
                k = words[10],
                l = words[11],
                m = words[12],
                n = words[13],
                o = words[14],
                p = words[15];
        words[frames % PROBE_WORDS] = frames;
        long sum = descend(words, frames - 1);
        sum = (((sum * a + b) * c + d) * e + f) * g + h;
        return (((sum * i + j) * k + l) * m + n) * o + p;
    }
}
