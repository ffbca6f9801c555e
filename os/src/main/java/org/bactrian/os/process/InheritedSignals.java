package org.bactrian.os.process;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.bactrian.os.abi.ByteStrings;

/** The sets of signals that the process began with. */
record InheritedSignals(long blocked, long ignored) {
    private static final int HEX_DIGITS = 16;

    /** The JVM leaves the mask of the first thread alone, but catches PIPE, XFSZ and QUIT even if they are ignored. */
    static InheritedSignals read() {
        String status;
        try (InputStream input = new FileInputStream("/proc/self/status")) {
            status = ByteStrings.of(input.readAllBytes());
        } catch (IOException _) {
            status = "";
        }
        return new InheritedSignals(set(status, "\nSigBlk:\t"), set(status, "\nSigIgn:\t") | ignoredInLauncher());
    }

    private static long set(String status, String label) {
        int start = status.indexOf(label) + label.length();
        return start < label.length() ? 0 : Long.parseUnsignedLong(status, start, start + HEX_DIGITS, 16);
    }

    private static long ignoredInLauncher() {
        String set = System.getenv("BACTRIAN_IGNORED_SIGNALS");
        try {
            return set == null ? 0 : Long.parseLong(set);
        } catch (NumberFormatException _) {
            return set != null && set.contains("PIPE") ? 1 << 12 : 0;
        }
    }
}
