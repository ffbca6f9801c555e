package org.bactrian.os.abi;

import java.util.List;

/** {@link Abi} for sockets and the name databases. */
public final class NetworkAbi {
    public static final int AF_UNIX = 1;
    public static final int AF_INET = 2;
    public static final int AF_INET6 = 10;
    public static final List<Integer> DOMAINS = List.of(AF_UNIX, AF_INET, AF_INET6);

    public static final int SOCK_STREAM = 1;
    public static final int SOCK_CLOEXEC = Abi.O_CLOEXEC;

    /** STREAM, DGRAM, RAW and SEQPACKET. */
    public static final List<Integer> TYPES = List.of(SOCK_STREAM, 2, 3, 5);

    public static final int MSG_OOB = 1;
    public static final int MSG_PEEK = 2;
    public static final int MSG_DONTROUTE = 4;
    public static final int MSG_NOSIGNAL = 0x4000;

    public static final int AI_PASSIVE = 1;
    public static final int AI_CANONNAME = 2;
    public static final int AI_NUMERICHOST = 4;

    public static final int NI_NUMERICHOST = 1;
    public static final int NI_NUMERICSERV = 2;
    public static final int NI_NOFQDN = 4;
    public static final int NI_NAMEREQD = 8;
    public static final int NI_DGRAM = 16;

    private static final int SOL_SOCKET = 1;
    private static final int IPPROTO_TCP = 6;
    private static final int IPPROTO_IPV6 = 41;

    /** A socket option. */
    public record Option(int level, int name) {}

    public static final Option SO_TYPE = new Option(SOL_SOCKET, 3);
    public static final Option SO_ERROR = new Option(SOL_SOCKET, 4);
    public static final Option SO_LINGER = new Option(SOL_SOCKET, 13);

    /** DEBUG, BROADCAST, REUSEADDR, KEEPALIVE, DONTROUTE, OOBINLINE, ACCEPTCONN, NODELAY, V6ONLY and REUSEPORT. */
    public static final List<Option> BOOLEAN_OPTIONS = List.of(
            new Option(SOL_SOCKET, 1),
            new Option(SOL_SOCKET, 6),
            new Option(SOL_SOCKET, 2),
            new Option(SOL_SOCKET, 9),
            new Option(SOL_SOCKET, 5),
            new Option(SOL_SOCKET, 10),
            new Option(SOL_SOCKET, 30),
            new Option(IPPROTO_TCP, 1),
            new Option(IPPROTO_IPV6, 26),
            new Option(SOL_SOCKET, 15));

    /** SNDBUF, RCVBUF, ERROR, TYPE, RCVLOWAT and SNDLOWAT. */
    public static final List<Option> INTEGER_OPTIONS = List.of(
            new Option(SOL_SOCKET, 7),
            new Option(SOL_SOCKET, 8),
            SO_ERROR,
            SO_TYPE,
            new Option(SOL_SOCKET, 18),
            new Option(SOL_SOCKET, 19));

    /** RCVTIMEO and SNDTIMEO. */
    public static final List<Option> TIMEOUT_OPTIONS = List.of(new Option(SOL_SOCKET, 20), new Option(SOL_SOCKET, 21));

    private NetworkAbi() {}

    /** {@code struct sockaddr_un}, {@code sockaddr_in} and {@code sockaddr_in6}. */
    public static final class Sockaddr {
        public static final int FAMILY = 0;
        public static final int PATH = 2;
        public static final int PATH_SIZE = 108;
        public static final int PORT = 2;
        public static final int INET_ADDRESS = 4;
        public static final int INET_SIZEOF = 16;
        public static final int INET6_ADDRESS = 8;
        public static final int INET6_SIZEOF = 28;
        public static final int STORAGE_SIZEOF = 128;

        private Sockaddr() {}
    }

    /** {@code struct addrinfo}. */
    public static final class Addrinfo {
        public static final int FLAGS = 0;
        public static final int FAMILY = 4;
        public static final int TYPE = 8;
        public static final int PROTOCOL = 12;
        public static final int ADDRESS_LENGTH = 16;
        public static final int ADDRESS = 24;
        public static final int CANONICAL_NAME = 32;
        public static final int NEXT = 40;
        public static final int SIZEOF = 48;

        private Addrinfo() {}
    }

    /** {@code struct hostent}, {@code protoent} and {@code servent}, which begin alike. */
    public static final class Entry {
        public static final int NAME = 0;
        public static final int ALIASES = 8;

        /** The host's address family, the protocol's number or the service's port. */
        public static final int NUMBER = 16;

        public static final int ADDRESS_LENGTH = 20;
        public static final int ADDRESSES = 24;
        public static final int PROTOCOL = 24;

        private Entry() {}
    }
}
