package org.bactrian.os;

/** What the rest of a system asks of the back end that calls the C library. */
public interface NativeBackEnd {
    FileSystem files();

    /** Finds the process's descriptor for a file that Java has opened, and returns the file as the C library has it. */
    OpenFile takeOver(OpenFile file);

    /** A copy of one of the process's descriptors, which closes on {@code exec}. */
    OpenFile copyOf(int descriptor);

    /** The words of {@code getrusage}'s answer. */
    long[] resourceUsage(int who);
}
