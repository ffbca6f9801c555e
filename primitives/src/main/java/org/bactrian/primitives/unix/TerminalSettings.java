package org.bactrian.primitives.unix;

import java.util.Arrays;
import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.os.abi.Errno;
import org.bactrian.os.abi.TerminalAbi;
import org.bactrian.os.posix.Posix;
import org.bactrian.os.posix.Struct;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.sys.SystemValues;

/** A {@code Unix.terminal_io}. Its methods take one of the process's descriptors. */
public final class TerminalSettings implements Reply {
    private final int[] fields = new int[TerminalAbi.SETTINGS.size()];

    private TerminalSettings() {}

    public static TerminalSettings of(Memory memory, long value) {
        TerminalSettings settings = new TerminalSettings();
        int[] fields = settings.fields;
        Arrays.setAll(fields, i -> SystemValues.intField(memory, value, i));
        if (fields[TerminalAbi.INPUT_SPEED_FIELD] == 0) {
            fields[TerminalAbi.INPUT_SPEED_FIELD] = fields[TerminalAbi.INPUT_SPEED_FIELD - 1];
        }
        return settings;
    }

    public static TerminalSettings read(Posix posix, int terminal) {
        Struct termios = termios(posix, terminal);
        TerminalSettings settings = new TerminalSettings();
        Arrays.setAll(settings.fields, i -> switch (TerminalAbi.SETTINGS.get(i)) {
            case TerminalAbi.Bits(int offset, int mask, List<Integer> values) ->
                values.get(Integer.compress(termios.getInt(offset), mask));
            case TerminalAbi.ControlCharacter(int offset) -> termios.getByte(offset);
        });
        return settings;
    }

    private static Struct termios(Posix posix, int terminal) {
        Struct termios = new Struct(TerminalAbi.SIZEOF);
        posix.call("ioctl", terminal, TerminalAbi.TCGETS, termios);
        return termios;
    }

    /**
     * Changes the terminal, and returns the system call's result.
     *
     * @param when the number of a constructor of {@code Unix.setattr_when}
     */
    public int apply(Posix posix, int terminal, int when) {
        Struct termios = termios(posix, terminal);
        for (int i = 0; i < fields.length; i++) {
            switch (TerminalAbi.SETTINGS.get(i)) {
                case TerminalAbi.Bits(int offset, int mask, List<Integer> values) -> {
                    int index = values.indexOf(fields[i]);
                    if (index < 0) {
                        throw Errno.EINVAL.error();
                    }
                    termios.putInt(offset, (termios.getInt(offset) & ~mask) | Integer.expand(index, mask));
                }
                case TerminalAbi.ControlCharacter(int offset) -> termios.putByte(offset, fields[i]);
            }
        }
        return posix.await("ioctl", terminal, TerminalAbi.SET_REQUESTS.get(when), termios);
    }

    @Override
    public long toValue(Caller caller) {
        return SystemValues.intArray(
                caller.memory(), Arrays.stream(fields).asLongStream().toArray());
    }
}
