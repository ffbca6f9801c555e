package org.bactrian.gc.statistics;

/** Says whether JDK Flight Recorder runs, without loading any of its classes. */
public final class FlightRecording {
    private FlightRecording() {}

    /** The recorder sets this property when it first writes to disk. */
    public static boolean isOn() {
        return System.getProperty("jdk.jfr.repository") != null;
    }
}
