package org.bactrian.os.posix;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How a child is to be set up before its program starts.
 *
 * @param moved for some of the numbers that the child will know, the machine's descriptor that it gets there
 * @param withheld descriptors that it does not inherit under their own numbers
 * @param directory its working directory, under the name that the process has for it, or null for the machine's
 * @param group the process group that it joins, 0 for a new one, or null for this process's
 * @param terminal the process's name for a terminal that is to control a new session, or null for no new session
 */
public record Launch(
        Map<Integer, Integer> moved,
        Set<Integer> withheld,
        @Nullable String directory,
        @Nullable Integer group,
        @Nullable String terminal) {
    /** A child to which these descriptors move, to become its 0, 1 and 2. */
    static Launch withStandard(int... standard) {
        Map<Integer, Integer> moved = new TreeMap<>();
        Set<Integer> withheld = new HashSet<>();
        for (int target = 0; target < standard.length; target++) {
            if (standard[target] != target) {
                moved.put(target, standard[target]);
            }
            if (standard[target] > 2) {
                withheld.add(standard[target]);
            }
        }
        return new Launch(moved, withheld, null, null, null);
    }
}
