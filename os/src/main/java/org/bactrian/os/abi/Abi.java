package org.bactrian.os.abi;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The constants and structure layouts of Linux, which are the same on x86-64 and aarch64. With {@link Errno}, {@link
 * NetworkAbi} and {@link TerminalAbi}, it is what another system needs its own of. Tables are in the order of OCaml's constructors.
 */
public final class Abi {
    public static final boolean IS_SUPPORTED = System.getProperty("os.name").equals("Linux")
            && (System.getProperty("os.arch").equals("amd64")
                    || System.getProperty("os.arch").equals("aarch64"));

    public static final int O_RDONLY = 0;
    public static final int O_WRONLY = 1;
    public static final int O_RDWR = 2;
    public static final int O_ACCMODE = 3;
    public static final int O_CREAT = 0x40;
    public static final int O_EXCL = 0x80;
    public static final int O_NOCTTY = 0x100;
    public static final int O_TRUNC = 0x200;
    public static final int O_APPEND = 0x400;
    public static final int O_NONBLOCK = 0x800;
    public static final int O_DSYNC = 0x1000;
    public static final int O_CLOEXEC = 0x80000;
    public static final int O_SYNC = 0x101000;

    public static final int SEEK_SET = 0;
    public static final int SEEK_CUR = 1;
    public static final int SEEK_END = 2;

    public static final int F_OK = 0;
    public static final int X_OK = 1;
    public static final int W_OK = 2;
    public static final int R_OK = 4;

    public static final int F_GETFD = 1;
    public static final int F_SETFD = 2;
    public static final int F_GETFL = 3;
    public static final int F_SETFL = 4;
    public static final int F_GETLK = 5;
    public static final int F_SETLK = 6;
    public static final int F_SETLKW = 7;
    public static final int F_DUPFD_CLOEXEC = 1030;
    public static final int FD_CLOEXEC = 1;

    public static final int LOCK_SH = 1;
    public static final int LOCK_EX = 2;
    public static final int LOCK_NB = 4;
    public static final int LOCK_UN = 8;

    public static final int AT_FDCWD = -100;
    public static final int AT_SYMLINK_NOFOLLOW = 0x100;
    public static final int AT_REMOVEDIR = 0x200;
    public static final int AT_SYMLINK_FOLLOW = 0x400;
    public static final int AT_EMPTY_PATH = 0x1000;

    public static final int S_IFMT = 0xF000;
    public static final int S_IFIFO = 0x1000;
    public static final int S_IFCHR = 0x2000;
    public static final int S_IFDIR = 0x4000;
    public static final int S_IFBLK = 0x6000;
    public static final int S_IFREG = 0x8000;
    public static final int S_IFLNK = 0xA000;
    public static final int S_IFSOCK = 0xC000;

    public static final int PATH_MAX = 4096;
    public static final int FD_SETSIZE = 1024;
    public static final int IOV_MAX = 1024;
    public static final int CPU_SETSIZE = 1024;
    public static final int SC_OPEN_MAX = 4;
    public static final int DIRENT_TYPE = 18;
    public static final int DIRENT_NAME = 19;

    public static final int PROT_READ_WRITE = 3;
    public static final int MAP_SHARED = 1;
    public static final int MAP_PRIVATE = 2;

    /** NORMAL, RANDOM, SEQUENTIAL, WILLNEED, DONTNEED, MERGEABLE, UNMERGEABLE, HUGEPAGE and NOHUGEPAGE. */
    public static final List<Integer> MEMORY_ADVICE = List.of(0, 1, 2, 3, 4, 12, 13, 14, 15);

    public static final int WNOHANG = 1;
    public static final int WUNTRACED = 2;
    public static final int WEXITED = 4;
    public static final int WNOWAIT = 0x100_0000;
    public static final int P_PID = 1;
    public static final int SIGINFO_SIZEOF = 128;
    public static final int PRIO_PROCESS = 0;
    public static final int POSIX_SPAWN_SETPGROUP = 2;
    public static final int POSIX_SPAWN_SETSIGDEF = 4;
    public static final int POSIX_SPAWN_SETSIGMASK = 8;
    public static final int POSIX_SPAWN_SETSID = 0x80;

    /** Enough for a {@code posix_spawnattr_t} or a {@code posix_spawn_file_actions_t}. */
    public static final int SPAWN_STRUCT_SIZEOF = 512;

    public static final int RUSAGE_SELF = 0;
    public static final int RUSAGE_CHILDREN = -1;
    public static final int RUSAGE_WORDS = 18;

    /** The size of a {@code struct tm}. */
    public static final int TM_INTS = 14;

    /** Which of those holds the seconds by which the time is ahead of UTC. */
    public static final int TM_GMTOFF = 10;

    public static final int CLOCK_REALTIME = 0;
    public static final int CLOCK_MONOTONIC = 1;

    public static final int LC_CTYPE_MASK = 1;
    public static final int CODESET = 14;

    public static final int NSIG = 65;
    public static final int SIGHUP = 1;
    public static final int SIGINT = 2;
    public static final int SIGKILL = 9;
    public static final int SIGUSR2 = 12;
    public static final int SIGPIPE = 13;
    public static final int SIGALRM = 14;
    public static final int SIGTERM = 15;
    public static final int SIGCHLD = 17;
    public static final int SIGXFSZ = 25;
    public static final int SIGVTALRM = 26;
    public static final int SIGPROF = 27;

    /** {@code SIGRTMAX - 2}. */
    public static final int WAKE_UP_SIGNAL = 62;

    /** KILL, STOP, and the two that the C library's threads use. */
    public static final long UNCATCHABLE_SIGNALS = 1L << 8 | 1L << 18 | 1L << 31 | 1L << 32;

    /** QUIT, ILL, BUS, FPE and SEGV. */
    public static final long JVM_SIGNALS = 1L << 2 | 1L << 3 | 1L << 6 | 1L << 7 | 1L << 10;

    /** CHLD, CONT, URG and WINCH. */
    public static final long SIGNALS_IGNORED_BY_DEFAULT = 1L << 16 | 1L << 17 | 1L << 22 | 1L << 27;

    /** STOP, TSTP, TTIN and TTOU. */
    public static final long STOP_SIGNALS = 1L << 18 | 1L << 19 | 1L << 20 | 1L << 21;

    public static final int SIG_DFL = 0;
    public static final int SIG_UNBLOCK = 1;
    public static final int SIG_SETMASK = 2;
    public static final int SIGACTION_HANDLER = 0;
    public static final int SIGACTION_SIZEOF = 152;

    private static final List<String> SIGNAL_NAMES = List.of(
            "HUP", "INT", "QUIT", "ILL", "TRAP", "ABRT", "BUS", "FPE", "KILL", "USR1", "SEGV", "USR2", "PIPE", "ALRM",
            "TERM", "STKFLT", "CHLD", "CONT", "STOP", "TSTP", "TTIN", "TTOU", "URG", "XCPU", "XFSZ", "VTALRM", "PROF",
            "WINCH", "IO", "PWR", "SYS");

    private Abi() {}

    public static @Nullable String signalName(int signal) {
        return signal <= SIGNAL_NAMES.size() ? SIGNAL_NAMES.get(signal - 1) : null;
    }

    public static int signalNumber(String name) {
        return SIGNAL_NAMES.indexOf(name) + 1;
    }

    /** A {@code sigset_t}. */
    public static long[] signalSet(long signals) {
        return Arrays.copyOf(new long[] {signals}, 16);
    }

    /** {@code struct statx}. A time is a word of seconds and an {@code int} of nanoseconds. */
    public static final class Statx {
        public static final int BLKSIZE = 4;
        public static final int NLINK = 16;
        public static final int UID = 20;
        public static final int GID = 24;
        public static final int MODE = 28;
        public static final int INO = 32;
        public static final int SIZE = 40;
        public static final int BLOCKS = 48;
        public static final int ATIME = 64;
        public static final int CTIME = 96;
        public static final int MTIME = 112;
        public static final int RDEV = 128;
        public static final int DEV = 136;
        public static final int SIZEOF = 256;
        public static final int BASIC_STATS = 0x7FF;

        private Statx() {}

        /** The {@code dev_t} with these major and minor numbers. */
        public static long device(long major, long minor) {
            return (major >> 12) << 44 | (minor >> 8) << 20 | (major & 0xFFF) << 8 | (minor & 0xFF);
        }
    }

    /** {@code struct flock}. */
    public static final class Flock {
        public static final int F_RDLCK = 0;
        public static final int F_WRLCK = 1;
        public static final int F_UNLCK = 2;
        public static final int TYPE = 0;
        public static final int WHENCE = 2;
        public static final int START = 8;
        public static final int LENGTH = 16;
        public static final int PID = 24;
        public static final int SIZEOF = 32;

        private Flock() {}
    }

    /** {@code struct pollfd}. */
    public static final class Pollfd {
        public static final int POLLIN = 1;
        public static final int POLLPRI = 2;
        public static final int POLLOUT = 4;
        public static final int POLLERR = 8;
        public static final int POLLHUP = 16;
        public static final int POLLNVAL = 32;
        public static final int DESCRIPTOR = 0;
        public static final int REQUESTED = 4;
        public static final int RETURNED = 6;
        public static final int SIZEOF = 8;

        private Pollfd() {}
    }

    /** {@code struct epoll_event}, which is packed on x86-64. Its events have the bits of a {@link Pollfd}'s. */
    public static final class EpollEvent {
        public static final int ADD = 1;
        public static final int DELETE = 2;
        public static final int MODIFY = 3;
        public static final int EVENTS = 0;
        public static final int DATA = System.getProperty("os.arch").equals("amd64") ? 4 : 8;
        public static final int SIZEOF = DATA + Long.BYTES;

        private EpollEvent() {}
    }

    /** {@code struct passwd} and {@code struct group}, which begin alike. */
    public static final class Account {
        public static final int NAME = 0;
        public static final int PASSWORD = 8;
        public static final int NUMBER = 16;
        public static final int GROUP = 20;
        public static final int GECOS = 24;
        public static final int HOME = 32;
        public static final int SHELL = 40;
        public static final int MEMBERS = 24;

        private Account() {}
    }

    /** {@code struct winsize}. */
    public static final class Winsize {
        public static final int TIOCGWINSZ = 0x5413;
        public static final int TIOCSWINSZ = 0x5414;
        public static final int ROWS = 0;
        public static final int COLUMNS = 2;
        public static final int WIDTH = 4;
        public static final int HEIGHT = 6;
        public static final int SIZEOF = 8;

        private Winsize() {}
    }
}
