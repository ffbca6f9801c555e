package org.bactrian.vm.compiler.emit;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.bactrian.vm.exec.CompiledCode;
import org.bactrian.vm.exec.Departure;

/** What a class's methods refer to by index: its departures, and the positions that {@link CompiledCode} describes. */
final class SideTables {
    /** More would not fit in a constant. The later code of such a function is reported at the last of them. */
    private static final int MAX_POSITIONS = 5000;

    private final List<Departure> departures = new ArrayList<>();
    private final List<Integer> positions = new ArrayList<>();

    /** How long the tables are at some moment. */
    record Mark(int departures, int positions) {}

    /** @param first the position for code without a line number */
    SideTables(int first) {
        positions.add(first);
    }

    int add(Departure departure) {
        departures.add(departure);
        return departures.size() - 1;
    }

    /** The line number that stands for a position. */
    int lineOf(int position) {
        if (positions.getLast() != position && positions.size() < MAX_POSITIONS) {
            positions.add(position);
        }
        return positions.size() - 1;
    }

    Mark mark() {
        return new Mark(departures.size(), positions.size());
    }

    /** Forgets what a method has added that has turned out too long. */
    void reset(Mark mark) {
        departures.subList(mark.departures(), departures.size()).clear();
        positions.subList(mark.positions(), positions.size()).clear();
    }

    String departures() {
        StringBuilder text = new StringBuilder();
        for (Departure departure : departures) {
            departure.encode(text);
        }
        return text.toString();
    }

    String positions() {
        StringJoiner text = new StringJoiner(",");
        for (int position : positions) {
            text.add(Integer.toString(position));
        }
        return text.toString();
    }
}
