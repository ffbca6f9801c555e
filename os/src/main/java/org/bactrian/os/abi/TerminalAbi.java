package org.bactrian.os.abi;

import java.util.List;

/** {@link Abi} for terminals: the kernel's {@code struct termios}, which unlike the C library's never changes. */
public final class TerminalAbi {
    public static final int TIOCGPTPEER = 0x5441;
    public static final int TCGETS = 0x5401;

    /** The requests for TCSANOW, TCSADRAIN and TCSAFLUSH. */
    public static final List<Integer> SET_REQUESTS = List.of(0x5402, 0x5403, 0x5404);

    public static final int SIZEOF = 36;

    private static final int INPUT = 0;
    private static final int OUTPUT = 4;
    private static final int CONTROL = 8;
    private static final int LOCAL = 12;
    private static final int CHARACTERS = 17;

    /** One field of {@code Unix.terminal_io}. */
    public sealed interface Setting {}

    /** Bits of a flag word which, packed together, are the index of the field's value. */
    public record Bits(int offset, int mask, List<Integer> values) implements Setting {}

    /** A control character. */
    public record ControlCharacter(int offset) implements Setting {}

    private static final Bits SPEED = new Bits(
            CONTROL,
            0x100F,
            List.of(
                    0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400, 9600, 57600,
                    115200, 230400, 460800, 500000, 576000, 921600, 1000000, 1152000, 1500000, 2000000, 2500000,
                    3000000, 3500000, 4000000));

    /** The field for the input speed, in which 0 means the output speed. */
    public static final int INPUT_SPEED_FIELD = 13;

    public static final List<Setting> SETTINGS = List.of(
            flag(INPUT, 0x1), // IGNBRK
            flag(INPUT, 0x2), // BRKINT
            flag(INPUT, 0x4), // IGNPAR
            flag(INPUT, 0x8), // PARMRK
            flag(INPUT, 0x10), // INPCK
            flag(INPUT, 0x20), // ISTRIP
            flag(INPUT, 0x40), // INLCR
            flag(INPUT, 0x80), // IGNCR
            flag(INPUT, 0x100), // ICRNL
            flag(INPUT, 0x400), // IXON
            flag(INPUT, 0x1000), // IXOFF
            flag(OUTPUT, 0x1), // OPOST
            SPEED,
            SPEED,
            new Bits(CONTROL, 0x30, List.of(5, 6, 7, 8)), // CSIZE
            new Bits(CONTROL, 0x40, List.of(1, 2)), // CSTOPB
            flag(CONTROL, 0x80), // CREAD
            flag(CONTROL, 0x100), // PARENB
            flag(CONTROL, 0x200), // PARODD
            flag(CONTROL, 0x400), // HUPCL
            flag(CONTROL, 0x800), // CLOCAL
            flag(LOCAL, 0x1), // ISIG
            flag(LOCAL, 0x2), // ICANON
            flag(LOCAL, 0x80), // NOFLSH
            flag(LOCAL, 0x8), // ECHO
            flag(LOCAL, 0x10), // ECHOE
            flag(LOCAL, 0x20), // ECHOK
            flag(LOCAL, 0x40), // ECHONL
            character(0), // VINTR
            character(1), // VQUIT
            character(2), // VERASE
            character(3), // VKILL
            character(4), // VEOF
            character(11), // VEOL
            character(6), // VMIN
            character(5), // VTIME
            character(8), // VSTART
            character(9)); // VSTOP

    private TerminalAbi() {}

    private static Setting flag(int offset, int bit) {
        return new Bits(offset, bit, List.of(0, 1));
    }

    private static Setting character(int index) {
        return new ControlCharacter(CHARACTERS + index);
    }
}
