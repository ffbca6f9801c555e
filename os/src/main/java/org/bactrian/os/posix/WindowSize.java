package org.bactrian.os.posix;

import org.bactrian.os.abi.Abi;

/** The size of a terminal in characters, and its width and height in pixels, which are 0 where it does not tell. */
public record WindowSize(int rows, int columns, int width, int height) {
    /** Asks the terminal behind one of the process's descriptors. */
    public static WindowSize of(Posix posix, int descriptor) {
        Struct size = new Struct(Abi.Winsize.SIZEOF);
        posix.call("ioctl", descriptor, Abi.Winsize.TIOCGWINSZ, size);
        return new WindowSize(
                size.getShort(Abi.Winsize.ROWS),
                size.getShort(Abi.Winsize.COLUMNS),
                size.getShort(Abi.Winsize.WIDTH),
                size.getShort(Abi.Winsize.HEIGHT));
    }

    /** Tells the terminal that this is its size. */
    public void applyTo(Posix posix, int descriptor) {
        Struct size = new Struct(Abi.Winsize.SIZEOF);
        size.putShort(Abi.Winsize.ROWS, rows);
        size.putShort(Abi.Winsize.COLUMNS, columns);
        size.putShort(Abi.Winsize.WIDTH, width);
        size.putShort(Abi.Winsize.HEIGHT, height);
        posix.call("ioctl", descriptor, Abi.Winsize.TIOCSWINSZ, size);
    }
}
