package org.bactrian.loader.link;

import java.util.HashMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.marshal.ValueStore;

/** The interfaces that a program's units were compiled against, on which they must all agree. */
final class Interfaces {
    private final SortedSet<String> names = new TreeSet<>();
    private final Map<String, Sighting> checksums = new HashMap<>();

    private record Sighting(String checksum, Unit unit) {}

    void add(Unit unit) {
        for (Unit.Import imported : unit.imports()) {
            names.add(imported.name());
            String checksum = imported.checksum();
            if (checksum == null) {
                continue;
            }
            Sighting first = checksums.putIfAbsent(imported.name(), new Sighting(checksum, unit));
            if (first != null && !first.checksum.equals(checksum)) {
                throw new LoadException(first.unit.origin() + " and " + unit.origin()
                        + " make inconsistent assumptions over the interface " + imported.name()
                        + ": its checksums differ. Compile the older of the two again.");
            }
        }
    }

    /** The value of the CRCS section: a list of names with optional checksums, in descending order. */
    long encode(ValueStore store) {
        long list = ValueStore.UNIT;
        for (String name : names) {
            Sighting sighting = checksums.get(name);
            long checksum = sighting == null ? ValueStore.UNIT : store.block(0, store.string(sighting.checksum));
            list = store.block(0, store.block(0, store.string(name), checksum), list);
        }
        return list;
    }
}
