package org.bactrian.loader.file;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.marshal.Compression;
import org.bactrian.loader.marshal.Datum;
import org.bactrian.loader.marshal.MarshalException;
import org.bactrian.loader.marshal.MarshalHeader;
import org.bactrian.loader.marshal.ValueStore;
import org.jspecify.annotations.Nullable;

/** The source locations of one fragment of code, from the debug events that {@code ocamlc -g} records. */
public final class DebugInfo {
    public static final DebugInfo NONE = new DebugInfo(new ArrayList<>());

    private final List<Event> events;

    /**
     * One place in the source. Names have one character for each byte.
     *
     * @param position the instruction, in words from the start of the fragment
     * @param definition the enclosing definition, such as {@code Stdlib__List.map}
     * @param endOffset where it ends, in characters from the start of its first line
     * @param endColumn where it ends, in characters from the start of its last line
     */
    public record Event(
            int position,
            String file,
            String definition,
            int line,
            int startColumn,
            int endOffset,
            int endLine,
            int endColumn)
            implements Comparable<Event> {
        @Override
        public int compareTo(Event other) {
            if (position != other.position) {
                return Integer.compare(position, other.position);
            }
            if (line != other.line) {
                return Integer.compare(line, other.line);
            }
            return startColumn != other.startColumn
                    ? Integer.compare(startColumn, other.startColumn)
                    : Integer.compare(endOffset, other.endOffset);
        }
    }

    private DebugInfo(List<Event> events) {
        Collections.sort(events);
        this.events = Collections.unmodifiableList(events);
    }

    /**
     * Reads the {@code debug_event list array} that Dynlink and the toplevel give with their code.
     *
     * @param words the heap that the value lies in
     * @throws LoadException if the value has another type
     */
    public static DebugInfo ofEvents(long[] words, long eventLists) {
        Datum lists = new Datum(words, eventLists);
        List<Event> events = new ArrayList<>();
        try {
            for (int i = 0; !lists.isInt() && i < lists.size(); i++) {
                addEvents(events, lists.field(i), 0);
            }
        } catch (MarshalException e) {
            throw damaged(e);
        }
        return new DebugInfo(events);
    }

    /**
     * Reads a DBUG section: a count, then for each unit its offset in the code, its events and its directories.
     *
     * @throws LoadException if it is damaged
     */
    public static DebugInfo parse(byte[] section, Release release) {
        ByteBuffer input = ByteBuffer.wrap(section);
        List<Event> events = new ArrayList<>();
        try {
            for (int units = input.getInt(); units > 0; units--) {
                int origin = input.getInt();
                ValueStore store = new ValueStore(release, Compression.UNAVAILABLE);
                addEvents(events, store.read(section, input.position()), origin);
                skipValue(section, input, release);
                skipValue(section, input, release);
            }
        } catch (MarshalException | BufferUnderflowException e) {
            throw damaged(e);
        }
        return new DebugInfo(events);
    }

    private static LoadException damaged(RuntimeException cause) {
        return new LoadException("the debug information is damaged", cause);
    }

    private static void skipValue(byte[] section, ByteBuffer input, Release release) {
        MarshalHeader header = MarshalHeader.parse(section, input.position(), input.limit(), release);
        if (!header.fitsIn(input.remaining())) {
            throw new BufferUnderflowException();
        }
        input.position(input.position() + header.length() + (int) header.dataLength());
    }

    private static void addEvents(List<Event> events, Datum list, int origin) {
        Map<Long, String> names = new HashMap<>();
        for (Datum event : list.list()) {
            // An event is {position; module; location; kind; definition; ...}, and each end of its location
            // is {file; line; offset of the line; offset}.
            Datum start = event.field(2).field(0);
            Datum end = event.field(2).field(1);
            int lineOffset = start.field(2).toInt();
            events.add(new Event(
                    (origin + event.field(0).toInt()) / Integer.BYTES,
                    name(start.field(0), names),
                    event.field(4).isString() ? name(event.field(4), names) : "<old bytecode>",
                    start.field(1).toInt(),
                    start.field(3).toInt() - lineOffset,
                    end.field(3).toInt() - lineOffset,
                    end.field(1).toInt(),
                    end.field(3).toInt() - end.field(2).toInt()));
        }
    }

    /** Events share their names, and so do we. */
    private static String name(Datum string, Map<Long, String> names) {
        String name = names.get(string.value());
        if (name == null) {
            name = string.string();
            names.put(string.value(), name);
        }
        return name;
    }

    /** All the events, by position. */
    public List<Event> events() {
        return events;
    }

    /**
     * The event that a backtrace shows for a position: the one there, or else one a word later, since {@code ocamlc}
     * may move an event past a {@code PUSH}.
     */
    public @Nullable Event find(int position) {
        int after = countUpTo(position);
        if (after > 0 && events.get(after - 1).position == position) {
            return events.get(after - 1);
        }
        return after < events.size() && events.get(after).position == position + 1 ? events.get(after) : null;
    }

    /** The first event at or after a position and before another: where in the source that stretch of code is. */
    public @Nullable Event firstBetween(int from, int to) {
        int index = countUpTo(from - 1);
        return index < events.size() && events.get(index).position < to ? events.get(index) : null;
    }

    /** The number of events at or before a position. */
    private int countUpTo(int position) {
        int low = 0;
        int high = events.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (events.get(middle).position <= position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
