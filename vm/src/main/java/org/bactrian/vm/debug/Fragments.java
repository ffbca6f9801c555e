package org.bactrian.vm.debug;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.file.DebugInfo;
import org.bactrian.loader.file.DebugInfo.Event;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.format.Opcode;
import org.bactrian.primitives.spi.Caller.CodePointer;
import org.bactrian.vm.code.Fragment;
import org.jspecify.annotations.Nullable;

/** What a position in the machine's code means outside it: a place in the source, or a pointer for Marshal. */
public final class Fragments {

    private final Image image;
    private final Loaded program;
    private final NavigableMap<Integer, Loaded> byBase = new TreeMap<>();
    private DebugInfoStatus programStatus = DebugInfoStatus.NOT_READ;

    /** A fragment that has not been released. */
    private final class Loaded {
        final Fragment fragment;
        private @Nullable DebugInfo debugInfo;
        private @Nullable String digest;

        Loaded(Fragment fragment, @Nullable DebugInfo debugInfo, byte @Nullable [] digest) {
            this.fragment = fragment;
            this.debugInfo = debugInfo;
            this.digest = digest == null ? null : HexFormat.of().formatHex(digest);
        }

        DebugInfo debugInfo() {
            if (debugInfo == null) {
                debugInfo = image.debugInfo();
                programStatus = DebugInfoStatus.of(image, debugInfo);
            }
            return debugInfo;
        }

        String digest() {
            if (digest == null) {
                digest = digestOf(fragment.code());
            }
            return digest;
        }
    }

    public Fragments(Fragment programFragment, Image image) {
        this.image = image;
        program = new Loaded(programFragment, null, null);
        byBase.put(programFragment.base(), program);
    }

    public Fragment program() {
        return program.fragment;
    }

    /** Learns of code that has been loaded. Without a digest, that of the code itself names it. */
    public synchronized void add(Fragment fragment, DebugInfo debugInfo, byte @Nullable [] digest) {
        byBase.put(fragment.base(), new Loaded(fragment, debugInfo, digest));
    }

    /** Forgets the loaded fragment that begins at this position, and returns it if there was one. */
    public synchronized @Nullable Fragment remove(int base) {
        Loaded loaded = base == program.fragment.base() ? null : byBase.remove(base);
        return loaded == null ? null : loaded.fragment;
    }

    private @Nullable Loaded at(int position) {
        Map.Entry<Integer, Loaded> entry = byBase.floorEntry(position);
        if (entry == null) {
            return null;
        }
        Loaded loaded = entry.getValue();
        return position - entry.getKey() < loaded.fragment.code().length ? loaded : null;
    }

    /** The fragment that a position lies in, unless there is none or it has been released. */
    public synchronized @Nullable Fragment fragmentAt(int position) {
        Loaded loaded = at(position);
        return loaded == null ? null : loaded.fragment;
    }

    public synchronized DebugInfo debugInfo(Fragment fragment) {
        Loaded loaded = at(fragment.base());
        return loaded == null ? DebugInfo.NONE : loaded.debugInfo();
    }

    public synchronized DebugInfoStatus programStatus() {
        return programStatus;
    }

    /** The place that a backtrace shows for a position. */
    public synchronized @Nullable Event location(int position) {
        Loaded loaded = at(position);
        return loaded == null ? null : loaded.debugInfo().find(position - loaded.fragment.base());
    }

    public boolean isRaise(int position) {
        Fragment fragment = fragmentAt(position);
        if (fragment == null) {
            return false;
        }
        int word = fragment.code()[position - fragment.base()];
        return word == Opcode.RAISE.number() || word == Opcode.RERAISE.number();
    }

    /** A place as a backtrace words it. */
    public String describe(Event place) {
        boolean spans = image.release().locatesEndLine() && place.endLine() != place.line();
        return place.definition() + " in file \"" + place.file() + "\", "
                + (spans ? "lines " + place.line() + "-" + place.endLine() : "line " + place.line())
                + ", characters " + place.startColumn() + "-" + (spans ? place.endColumn() : place.endOffset());
    }

    /** Roughly where any instruction is, for an error message; empty if it is no position. */
    public String describe(int position) {
        Fragment fragment = fragmentAt(position);
        if (fragment == null) {
            return "";
        }
        int offset = position - fragment.base();
        Event place = new FunctionMap(fragment.code()).nearest(offset, debugInfo(fragment));
        if (place != null) {
            return describe(place);
        }
        return "word " + offset + " of "
                + (fragment.base() == program().base() ? "the program" : "dynamically loaded code")
                + " (compile and link with -g to see the source location)";
    }

    public synchronized @Nullable CodePointer pointer(int position) {
        Loaded loaded = at(position);
        return loaded == null
                ? null
                : new CodePointer(loaded.digest(), (long) (position - loaded.fragment.base()) * Integer.BYTES);
    }

    /** The code address for a marshalled pointer, or {@link Values#NULL}. */
    public synchronized long address(CodePointer pointer) {
        long offset = pointer.offset() / Integer.BYTES;
        for (Loaded loaded : byBase.values()) {
            if (offset >= 0
                    && offset < loaded.fragment.code().length
                    && loaded.digest().equals(pointer.digest())) {
                return loaded.fragment.addressAt((int) offset);
            }
        }
        return Values.NULL;
    }

    private static String digestOf(int[] code) {
        ByteBuffer bytes = ByteBuffer.allocate(code.length * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(code);
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(bytes.array()));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this JVM lacks MD5", e);
        }
    }
}
