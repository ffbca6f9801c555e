package org.bactrian.loader.link;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bactrian.loader.format.LoadException;

/** Decides which units a program consists of, and checks that each comes after those that it needs. */
final class UnitSelection {
    private UnitSelection() {}

    /** Every {@code .cmo}, and each member of an archive that something after it needs, in order. */
    static List<Unit> select(List<ObjectFile> files, boolean linkAll) {
        List<Unit> selected = new ArrayList<>();
        Set<String> missing = new HashSet<>();
        for (ObjectFile file : files.reversed()) {
            for (Unit unit : file.units().reversed()) {
                if (!file.isArchive()
                        || linkAll
                        || unit.isAlwaysLinked()
                        || !Collections.disjoint(missing, unit.defines())) {
                    selected.add(unit);
                    missing.addAll(unit.needs());
                    for (String defined : unit.defines()) {
                        missing.remove(defined);
                    }
                }
            }
        }
        checkOrder(selected.reversed(), files);
        return selected.reversed();
    }

    private static void checkOrder(List<Unit> units, List<ObjectFile> files) {
        Map<String, Unit> defined = new HashMap<>();
        for (Unit unit : units) {
            for (String name : unit.defines()) {
                Unit earlier = defined.put(name, unit);
                if (earlier != null) {
                    throw new LoadException(earlier.origin() + " and " + unit.origin() + " both define the module "
                            + name + ". Leave one of them out.");
                }
            }
            for (String name : unit.needs()) {
                if (!defined.containsKey(name)) {
                    throw unavailable(unit, name, files);
                }
            }
        }
    }

    private static LoadException unavailable(Unit user, String name, List<ObjectFile> files) {
        String need = user.origin() + " needs the module " + name;
        for (ObjectFile file : files) {
            for (Unit unit : file.units()) {
                if (unit.defines().contains(name)) {
                    return new LoadException(
                            need + ", which comes after it. Put " + unit.origin() + " before " + user.origin() + ".");
                }
            }
        }
        return new LoadException(need + ", which none of the files provides. Name its .cmo or .cma file before "
                + user.file().name() + ".");
    }
}
