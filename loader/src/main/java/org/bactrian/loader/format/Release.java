package org.bactrian.loader.format;

import org.jspecify.annotations.Nullable;

/**
 * The OCaml releases that Bactrian runs, and what differs between them.
 *
 * <p>Each difference has a method of its own, named for the behaviour, and no other code compares releases. So these
 * methods are the list of what to check when a release is added.
 */
public enum Release {
    V4_11("4.11", 28),
    V4_12("4.12", 29),
    V4_13("4.13", 30),
    V4_14("4.14", 31),
    V5_0("5.0", 32),
    V5_1("5.1", 33),
    V5_2("5.2", 34),
    V5_3("5.3", 35),
    V5_4("5.4", 36),
    V5_5("5.5", 37);

    public static final Release OLDEST = values()[0];
    public static final Release NEWEST = values()[values().length - 1];

    private final String version;
    private final int format;

    Release(String version, int format) {
        this.version = version;
        this.format = format;
    }

    /** The release of a version such as {@code 4.14}, {@code 4.14.1} or {@code 5.3.0+flambda}, if it is one of these. */
    public static @Nullable Release ofVersion(String version) {
        for (Release release : values()) {
            int end = release.version.length();
            if (version.startsWith(release.version)
                    && (version.length() == end || !Character.isDigit(version.charAt(end)))) {
                return release;
            }
        }
        return null;
    }

    /** The release whose magic numbers end in this number, if it is one of these. */
    static @Nullable Release ofFormat(int format) {
        for (Release release : values()) {
            if (release.format == format) {
                return release;
            }
        }
        return null;
    }

    /** Such as {@code 4.14}. */
    public String version() {
        return version;
    }

    /** The number that its magic numbers end in. */
    int format() {
        return format;
    }

    /** What its executables end with, such as {@code Caml1999X031}. */
    public String executableMagic() {
        return "Caml1999X0".concat(Integer.toString(format));
    }

    /** Whether this is one of two releases, or came between them. */
    public boolean isBetween(Release first, Release last) {
        return atLeast(first) && last.atLeast(this);
    }

    private boolean atLeast(Release other) {
        return compareTo(other) >= 0;
    }

    // The instructions and the stack

    /** Whether the bytecode has the instructions that perform and resume effects. */
    public boolean hasEffects() {
        return atLeast(V5_0);
    }

    /** Whether a continuation records its last fiber, which {@code RESUME} takes as a fourth operand. */
    public boolean resumesWithLastFiber() {
        return atLeast(V5_2);
    }

    /** The default limit on a stack, in words. */
    public int defaultStackWords() {
        return atLeast(V5_0) ? 128 << 20 : 1 << 20;
    }

    /** The words of its stack that {@code ocamlrun} keeps free: a call that finds fewer overflows. */
    public int stackReserve() {
        return atLeast(V5_0) ? 32 : 256;
    }

    // The representation of values

    /** Whether a closure has a word of arity and layout after each code address. */
    public boolean hasClosureInfo() {
        return atLeast(V4_12);
    }

    /** Whether tag 245 marks a continuation, rather than an ordinary constructor. */
    public boolean hasContinuationTag() {
        return atLeast(V5_0);
    }

    /** Whether tag 244 marks a lazy value that is being forced, rather than an ordinary constructor. */
    public boolean hasForcingTag() {
        return atLeast(V5_0);
    }

    /** Whether the atoms lie in the heap, so that {@code Obj.reachable_words} counts them and they may be finalised. */
    public boolean hasAtomsInHeap() {
        return atLeast(V5_0);
    }

    /** Whether {@code Obj.new_block} refuses custom blocks, and strings and closures that are too short. */
    public boolean checksNewBlocks() {
        return atLeast(V4_12);
    }

    /** Whether an empty part of a float array has the tag of float arrays, and so differs from {@code [||]}. */
    public boolean tagsEmptyFloatSubarrays() {
        return isBetween(V5_3, V5_4);
    }

    // Object files

    /** Whether the compiler's structured constants have the constructor {@code Const_pointer}. */
    public boolean hasPointerConstants() {
        return !atLeast(V4_12);
    }

    /** Whether an object file holds each literal as the value itself, rather than as a structured constant. */
    public boolean storesLiteralsAsValues() {
        return atLeast(V5_1);
    }

    /** Whether object files and the table of symbols name a global by a string, rather than by an identifier. */
    public boolean namesGlobalsByString() {
        return atLeast(V5_2);
    }

    /**
     * Whether the file of a C library may be named for the platform and the runtime, as {@code
     * dllunixbyt-x86_64-pc-linux-gnu-a104.so} is. Archives and executables then mark each name that lacks its suffix.
     */
    public boolean suffixesLibraries() {
        return atLeast(V5_5);
    }

    /** Whether an executable records the directory of the standard library, in its {@code OSLD} section or, if it was linked with {@code -custom}, in its runtime. */
    public boolean recordsStandardLibrary() {
        return atLeast(V5_5);
    }

    // Marshal

    /** The colour in the headers that Marshal writes: white, or the one that OCaml 5's collector leaves alone. */
    public int marshalledColour() {
        return atLeast(V5_0) ? 3 : 0;
    }

    /** Whether Marshal still reads custom blocks as OCaml 4.08 and its predecessors wrote them. */
    public boolean readsUnsizedCustomBlocks() {
        return !atLeast(V5_0);
    }

    /** Whether Marshal has a compressed format, and takes 16 bytes rather than 20 for the least of a header. */
    public boolean hasCompressedMarshal() {
        return atLeast(V5_1);
    }

    /** Whether a program can read that format only after it has called {@code caml_zstd_initialize}. */
    public boolean decompressesOnRequest() {
        return atLeast(V5_2);
    }

    /** Whether Marshal's messages about damaged data name the function called, and the kind of a custom block. */
    public boolean hasDetailedMarshalErrors() {
        return atLeast(V5_2);
    }

    /** Whether Marshal checks data as it reads, and says which check it has failed. */
    public boolean namesMarshalDamage() {
        return atLeast(V5_4);
    }

    /** Whether Marshal refuses a code pointer outside a closure, and an empty block with a special tag. */
    public boolean checksMarshalledTags() {
        return atLeast(V5_5);
    }

    /** Whether Marshal writes a bigarray of {@code nativeint} in four bytes an element when they all fit. */
    public boolean narrowsNativeintBigarrays() {
        return atLeast(V5_3);
    }

    // Backtraces

    /** Whether a backtrace says why it has no locations, when the program's file cannot be read again. */
    public boolean explainsMissingLocations() {
        return atLeast(V4_12);
    }

    /** Whether a backtrace gives the line on which each location ends. */
    public boolean locatesEndLine() {
        return atLeast(V5_2);
    }

    /** Whether the backtrace of {@code Stack_overflow} begins in the function that found no room for its frame. */
    public boolean recordsOverflowInCallee() {
        return atLeast(V5_0);
    }

    // What the collector does

    /** Whether a minor collection clears the weak pointers to the young values that die in it. */
    public boolean minorCollectionClearsWeak() {
        return !isBetween(V5_0, V5_3);
    }

    /** Whether the major collector, like the minor one, replaces a forced lazy value by its result. */
    public boolean shortCircuitsWhileMarking() {
        return !atLeast(V4_14);
    }

    /** Whether the collector compacts by itself, past {@code max_overhead}. */
    public boolean compactsAutomatically() {
        return !atLeast(V5_0);
    }

    /** How many major cycles {@code Gc.full_major} and {@code Gc.compact} run, with finalisers after each. */
    public int cyclesInFullMajor() {
        return atLeast(V5_0) ? 3 : 2;
    }

    // The collector's settings

    /** Whether the major heap's increment, allocation policy, window and greatest overhead can be set. */
    public boolean hasMajorHeapSettings() {
        return !atLeast(V5_0);
    }

    /** Whether the default allocation policy is best-fit, which came with a larger default space overhead. */
    public boolean defaultsToBestFit() {
        return atLeast(V4_13);
    }

    /** The size of the smallest minor heap, in pages of 4 KiB. */
    public int leastMinorHeapPages() {
        return atLeast(V5_0) ? 1 : 8;
    }

    /** The default of {@code Gc.control}'s {@code custom_minor_max_size}. */
    public int customMinorMaxBytes() {
        return atLeast(V5_2) ? 70_000 : 8192;
    }

    // The collector's statistics and messages

    /** Whether {@code Gc.stat} first runs a full major collection. */
    public boolean collectsBeforeStat() {
        return atLeast(V5_0);
    }

    /** Whether {@code Gc.stat} gives the chunks, free blocks and largest free block, rather than 0. */
    public boolean fillsEveryStatField() {
        return !atLeast(V5_0);
    }

    /** Whether {@code Gc.stat} gives the size of the stack, rather than 0. */
    public boolean reportsStackSize() {
        return !isBetween(V5_0, V5_4);
    }

    /** Whether {@code Gc.stat} has the field {@code live_stacks_words}. */
    public boolean countsStackWords() {
        return atLeast(V5_5);
    }

    /** Whether {@code Gc.stat} has the field {@code forced_major_collections}. */
    public boolean countsForcedCollections() {
        return atLeast(V4_12);
    }

    /** Whether {@code Gc.quick_stat} gives the live and free words, rather than 0. */
    public boolean quickStatCountsLiveWords() {
        return atLeast(V5_0);
    }

    /** Whether {@code Gc.get_minor_free} counts bytes, rather than words. */
    public boolean countsMinorFreeInBytes() {
        return atLeast(V5_0);
    }

    /** Whether a verbose collector reports its settings at the start. */
    public boolean logsInitialSettings() {
        return !atLeast(V5_0);
    }

    /** Whether a verbose collector reports each collection that the program asks for. */
    public boolean announcesRequestedCollections() {
        return !atLeast(V5_0);
    }

    /** Whether the statistics that are printed at exit leave out the heap's chunks and the compactions. */
    public boolean hasBriefExitStatistics() {
        return atLeast(V5_0);
    }

    // Gc.Memprof

    /** Whether {@code Gc.Memprof} works. Its primitives were there, but failed, from 5.0 to 5.2. */
    public boolean hasMemprof() {
        return !atLeast(V5_0) || atLeast(V5_3);
    }

    /** Whether the message of that failure names the module {@code Gc.memprof}. */
    public boolean spellsMemprofInLowerCase() {
        return !atLeast(V5_2);
    }

    /** Whether {@code Gc.Memprof.start} returns a profile, which outlives {@code stop} until it is discarded. */
    public boolean hasMemprofProfiles() {
        return atLeast(V5_0);
    }

    /** Whether {@code Gc.Memprof.start} replaces the domain's profile, rather than fail if it has one. */
    public boolean replacesMemprofProfiles() {
        return atLeast(V5_5);
    }

    /** Whether {@code Gc.Memprof} samples the outside memory of custom blocks. */
    public boolean samplesCustomMemory() {
        return atLeast(V4_12);
    }

    /** Whether {@code Gc.Memprof} samples the memory of {@code Unix.map_file}. */
    public boolean samplesMappedFiles() {
        return atLeast(V5_4);
    }

    // Domains, threads and signals

    /** Whether a program can run several domains in parallel. */
    public boolean hasDomains() {
        return atLeast(V5_0);
    }

    /** Whether a new domain records backtraces if its parent does, rather than if {@code OCAMLRUNPARAM} says so. */
    public boolean domainsInheritBacktraces() {
        return atLeast(V5_5);
    }

    /** Whether {@code Domain.join} gets the backtrace of the exception that has ended a domain. */
    public boolean joinsWithBacktrace() {
        return atLeast(V5_5);
    }

    /** The message of {@code Domain.spawn} when there are as many domains as there may be. */
    public String tooManyDomains() {
        return atLeast(V5_5) ? "failed to allocate domain: domain_create" : "failed to allocate domain";
    }

    /** Whether a mutex refuses a second lock by its owner, and an unlock by another thread. */
    public boolean checksMutexOwner() {
        return atLeast(V4_12);
    }

    /** How many signals have a number of OCaml's own. {@code Sys.sigio} and {@code Sys.sigwinch} came last. */
    public int portableSignals() {
        return atLeast(V5_4) ? 30 : 28;
    }

    /** Whether {@code Sys.signal} refuses 0 as an invalid argument, rather than leave that to the system. */
    public boolean refusesSignalZero() {
        return atLeast(V5_0);
    }

    /** Whether a long structural comparison lets signal handlers and collections run. */
    public boolean pollsWhileComparing() {
        return atLeast(V5_0);
    }

    // Channels

    /** Whether {@code flush_all} begins with the channel that was opened last. */
    public boolean flushesNewestChannelFirst() {
        return atLeast(V5_0);
    }

    /** Whether a channel drops its buffered output after an error that trying again cannot cure. */
    public boolean discardsUnwritableOutput() {
        return atLeast(V5_2);
    }

    /** Whether a closed channel is at position 0, and not where its descriptor was. */
    public boolean rewindsClosedChannels() {
        return this == V5_1;
    }

    // Libraries and system calls

    /** Whether {@code Str} reports a group that a partial match has left ending before its start as not matched. */
    public boolean dropsUnfinishedGroups() {
        return atLeast(V5_5);
    }

    /** The seconds from which on {@code Unix.select} refuses a timeout, since they do not fit in its integer. */
    public double selectTimeoutLimit() {
        return atLeast(V5_4) ? 0x1p63 : 0x1p31;
    }

    /** Whether each {@code Unix.localtime} reads {@code TZ} again, rather than only the first and {@code mktime}. */
    public boolean localtimeRereadsZone() {
        return !atLeast(V5_5);
    }

    /** Whether C's format for an {@code int64} has the prefix {@code ll}, which leaves one character less for OCaml's. */
    public boolean formatsInt64AsLongLong() {
        return atLeast(V5_5);
    }

    /** Whether {@code caml_sys_close} raises when the system call fails. */
    public boolean reportsFailedClose() {
        return atLeast(V5_5);
    }

    /** Whether {@code Unix}'s calendar functions and {@code getlogin} raise the C library's error, not a fixed one. */
    public boolean passesOnLibraryErrors() {
        return atLeast(V5_5);
    }

    /** Whether {@code Unix.map_file} checks its sizes for overflow, and allows an empty slice in an open dimension. */
    public boolean checksMappedSizes() {
        return atLeast(V5_5);
    }

    // The runtime's parameters and configuration

    /** Whether {@code Gc.Tweak} and the letter {@code X} of {@code OCAMLRUNPARAM} set parameters by name. */
    public boolean hasTweaks() {
        return atLeast(V5_5);
    }

    /** The letters that {@code OCAMLRUNPARAM} may set. */
    public String settableParameters() {
        return atLeast(V5_0) ? "bcdelMmnopstvVW" : "abchHilMmnoOpstvwW";
    }

    /** The letters that {@code Sys.runtime_parameters} shows, in its order. */
    public String shownParameters() {
        return atLeast(V5_0) ? "bcelMmnopstvVW" : "abHiloOpstvwW";
    }

    /** Whether a parser's trace that {@code OCAMLRUNPARAM} has turned on stays on after {@code Parsing.set_trace false}. */
    public boolean forcesParserTrace() {
        return atLeast(V5_0);
    }

    /** What {@code ocamlrun -config} says for {@code no_naked_pointers}. */
    public boolean forbidsNakedPointers() {
        return atLeast(V5_0);
    }

    /** Whether {@code ocamlrun -config} lists the reserved bits of a header, in place of {@code profinfo}. */
    public boolean configuresReservedHeaderBits() {
        return atLeast(V5_0);
    }
}
