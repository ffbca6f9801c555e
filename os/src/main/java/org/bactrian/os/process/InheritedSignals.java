package org.bactrian.os.process;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.os.abi.SignalAbi;

/** The sets of signals that the process began with. */
record InheritedSignals(long blocked, long ignored) {
    private static final int HEX_DIGITS = 16;

    /**
     * The JVM leaves the mask of the first thread alone. But it catches PIPE, XFSZ and QUIT even if they are ignored, and
     * the launcher ignores signals to keep them blocked, so the launcher says which were ignored when it began.
     */
    static InheritedSignals read() {
        String status;
        try (InputStream input = new FileInputStream("/proc/self/status")) {
            status = ByteStrings.of(input.readAllBytes());
        } catch (IOException _) {
            status = "";
        }
        return new InheritedSignals(set(status, "\nSigBlk:\t"), ignored(set(status, "\nSigIgn:\t")));
    }

    private static long set(String status, String label) {
        int start = status.indexOf(label) + label.length();
        return start < label.length() ? 0 : Long.parseUnsignedLong(status, start, start + HEX_DIGITS, 16);
    }

    /** The launcher's set has no real-time signals. */
    private static long ignored(long now) {
        String set = System.getenv("BACTRIAN_IGNORED_SIGNALS");
        try {
            return set == null ? now : Long.parseLong(set) | (now & SignalAbi.REAL_TIME_SIGNALS);
        } catch (NumberFormatException _) {
            return now;
        }
    }
}
