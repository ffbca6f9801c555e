package org.bactrian.os.abi;

import java.util.List;

/** {@link Abi} for sockets and the name databases. */
public final class NetworkAbi {
    public static final int AF_UNIX = 1;
    public static final int AF_INET = 2;
    public static final int AF_INET6 = 10;
    public static final List<Integer> DOMAINS = List.of(AF_UNIX, AF_INET, AF_INET6);

    public static final int SOCK_STREAM = 1;
    public static final int SOCK_DGRAM = 2;
    public static final int SOCK_NONBLOCK = Abi.O_NONBLOCK;
    public static final int SOMAXCONN = 4096;
    public static final int SOCK_CLOEXEC = Abi.O_CLOEXEC;

    /** STREAM, DGRAM, RAW and SEQPACKET. */
    public static final List<Integer> TYPES = List.of(SOCK_STREAM, SOCK_DGRAM, 3, 5);

    public static final int MSG_OOB = 1;
    public static final int MSG_PEEK = 2;
    public static final int MSG_DONTROUTE = 4;
    public static final int MSG_NOSIGNAL = 0x4000;
    public static final int MSG_CMSG_CLOEXEC = 0x4000_0000;

    public static final int AI_PASSIVE = 1;
    public static final int AI_CANONNAME = 2;
    public static final int AI_NUMERICHOST = 4;
    public static final int AI_ADDRCONFIG = 32;
    public static final int EAI_SYSTEM = -11;

    /** The errors of {@code getaddrinfo} by their names: the first is -1, and so on. */
    public static final List<String> RESOLVER_ERRORS = List.of(
            "BADFLAGS",
            "NONAME",
            "AGAIN",
            "FAIL",
            "NODATA",
            "FAMILY",
            "SOCKTYPE",
            "SERVICE",
            "ADDRFAMILY",
            "MEMORY",
            "SYSTEM",
            "OVERFLOW");

    public static final int NI_NUMERICHOST = 1;
    public static final int NI_NUMERICSERV = 2;
    public static final int NI_NOFQDN = 4;
    public static final int NI_NAMEREQD = 8;
    public static final int NI_DGRAM = 16;

    public static final int SOL_SOCKET = 1;
    public static final int IPPROTO_TCP = 6;
    public static final int IPPROTO_UDP = 17;
    private static final int IPPROTO_IP = 0;
    private static final int IPPROTO_IPV6 = 41;

    /** A socket option. */
    public record Option(int level, int name) {}

    public static final Option SO_TYPE = new Option(SOL_SOCKET, 3);
    public static final Option SO_ERROR = new Option(SOL_SOCKET, 4);
    public static final Option SO_LINGER = new Option(SOL_SOCKET, 13);
    public static final Option SO_PEERCRED = new Option(SOL_SOCKET, 17);
    public static final Option IP_MULTICAST_TTL = new Option(IPPROTO_IP, 33);
    public static final Option IP_MULTICAST_LOOP = new Option(IPPROTO_IP, 34);
    public static final Option IP_ADD_MEMBERSHIP = new Option(IPPROTO_IP, 35);
    public static final Option IP_DROP_MEMBERSHIP = new Option(IPPROTO_IP, 36);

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

    /** The options of TCP and IP that {@code Unix} lacks, in the order in which Eio numbers them. */
    public enum ProtocolOption {
        TCP_CORK(IPPROTO_TCP, 3),
        TCP_QUICKACK(IPPROTO_TCP, 12),
        IP_FREEBIND(IPPROTO_IP, 15),
        IP_BIND_ADDRESS_NO_PORT(IPPROTO_IP, 24),
        TCP_KEEPIDLE(IPPROTO_TCP, 4),
        TCP_KEEPINTVL(IPPROTO_TCP, 5),
        TCP_KEEPCNT(IPPROTO_TCP, 6),
        TCP_USER_TIMEOUT(IPPROTO_TCP, 18),
        TCP_MAXSEG(IPPROTO_TCP, 2),
        TCP_DEFER_ACCEPT(IPPROTO_TCP, 9),
        TCP_SYNCNT(IPPROTO_TCP, 7),
        TCP_WINDOW_CLAMP(IPPROTO_TCP, 10),
        TCP_FASTOPEN(IPPROTO_TCP, 23),
        IP_LOCAL_PORT_RANGE(IPPROTO_IP, 51),
        IP_MTU_DISCOVER(IPPROTO_IP, 10),
        IP_TTL(IPPROTO_IP, 2),
        IP_MTU(IPPROTO_IP, 14),
        TCP_LINGER2(IPPROTO_TCP, 8),
        TCP_CONGESTION(IPPROTO_TCP, 13);

        private final int level;
        private final int number;

        ProtocolOption(int level, int number) {
            this.level = level;
            this.number = number;
        }

        public Option option() {
            return new Option(level, number);
        }
    }

    /** {@code struct msghdr}. */
    public static final class Msghdr {
        public static final int NAME = 0;
        public static final int NAME_LENGTH = 8;
        public static final int VECTORS = 16;
        public static final int VECTOR_COUNT = 24;
        public static final int CONTROL = 32;
        public static final int CONTROL_LENGTH = 40;
        public static final int SIZEOF = 56;

        private Msghdr() {}
    }

    /** {@code struct cmsghdr}. Each begins at a multiple of eight bytes. */
    public static final class Cmsghdr {
        public static final int SCM_RIGHTS = 1;
        public static final int SCM_MAX_FD = 253;
        public static final int LENGTH = 0;
        public static final int LEVEL = 8;
        public static final int TYPE = 12;
        public static final int DATA = 16;

        private Cmsghdr() {}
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
