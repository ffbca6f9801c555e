package org.bactrian.primitives.compare;

import java.util.Arrays;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;

/**
 * Hashes any value breadth first.
 *
 * <p>The queue holds runs of fields, not values: a run is the index in the heap where it starts, in the upper half of a
 * word, and its length. The run being read and the next one are in variables, so that flat tuples, records and lists of
 * scalars need no array.
 */
final class StructuralHash {
    private static final int MAX_VALUES = 256;

    /** Forced lazy values can form a cycle. */
    private static final int MAX_FORWARDS = 1000;

    private static final int FIRST_RUNS = 14;
    private static final long[] NO_RUNS = {};

    private StructuralHash() {}

    /** The hash before its final mixing. */
    static int of(Caller caller, long meaningful, long total, int seed, long root) {
        Memory memory = caller.memory();
        int room = (total < 0 || total > MAX_VALUES ? MAX_VALUES : (int) total) - 1;
        long wanted = meaningful;
        int hash = seed;
        long run = 0;
        long nextRun = 0;
        long[] laterRuns = NO_RUNS;
        int taken = 0;
        int added = 0;
        long value = root;
        while (wanted > 0) {
            if (!Values.isBlock(value)) {
                hash = Murmur.mixWord(hash, value);
                wanted--;
            } else {
                int tag = memory.tag(value);
                int firstField = 0;
                if (tag == Tag.STRING) {
                    hash = Murmur.mixString(hash, memory, value);
                    wanted--;
                } else if (tag == Tag.DOUBLE) {
                    hash = Murmur.mixDouble(hash, memory.doubleField(value, 0));
                    wanted--;
                } else if (tag == Tag.INFIX) {
                    int offset = 8 * memory.wosize(value);
                    hash = Murmur.mix(hash, offset);
                    value -= Math.max(offset, 8);
                    continue;
                } else if (tag == Tag.FORWARD) {
                    long target = followForwards(memory, value);
                    if (target != value) {
                        value = target;
                        continue;
                    }
                } else if (tag >= Tag.OBJECT) {
                    int scalars = (int) Math.min(wanted, scalarCount(memory, value, tag));
                    hash = mixScalars(hash, memory, value, tag, scalars);
                    wanted -= scalars;
                } else if (tag != Tag.CONTINUATION || !caller.release().hasContinuationTag()) {
                    hash = Murmur.mix(hash, (int) Shapes.withoutColour(memory.header(value)));
                    if (tag == Tag.CLOSURE && caller.release().hasClosureInfo()) {
                        firstField = startOfEnvironment(memory, value);
                        hash = mixScalars(hash, memory, value, tag, firstField);
                        wanted -= firstField;
                    }
                    int count = Math.min(memory.wosize(value) - firstField, room);
                    if (count > 0) {
                        room -= count;
                        long fields = (long) (Values.index(value) + firstField) << 32 | count;
                        if (nextRun == 0 && taken == added) {
                            nextRun = fields;
                        } else {
                            laterRuns = added < laterRuns.length ? laterRuns : grown(laterRuns);
                            laterRuns[added++] = fields;
                        }
                    }
                }
            }
            if ((int) run == 0) {
                if (nextRun == 0 && taken == added) {
                    break;
                }
                run = nextRun != 0 ? nextRun : laterRuns[taken++];
                nextRun = 0;
            }
            value = memory.words[(int) (run >>> 32)];
            run += (1L << 32) - 1;
        }
        return hash;
    }

    private static long[] grown(long[] runs) {
        return runs.length == 0 ? new long[FIRST_RUNS] : Arrays.copyOf(runs, MAX_VALUES);
    }

    /** What a chain of forced lazy values ends in, or its start if it is too long. */
    private static long followForwards(Memory memory, long start) {
        long value = start;
        for (int i = 0; i < MAX_FORWARDS; i++) {
            value = memory.field(value, 0);
            if (!memory.hasTag(value, Tag.FORWARD)) {
                return value;
            }
        }
        return start;
    }

    private static int startOfEnvironment(Memory memory, long closure) {
        return (int) Math.min(memory.field(closure, 1) << 8 >>> 9, memory.wosize(closure));
    }

    private static int scalarCount(Memory memory, long block, int tag) {
        return switch (tag) {
            case Tag.DOUBLE_ARRAY -> memory.wosize(block);
            case Tag.CUSTOM -> memory.customOperations(block).isHashable() ? 1 : 0;
            case Tag.OBJECT -> 1;
            default -> 0;
        };
    }

    private static int mixScalars(int hash, Memory memory, long block, int tag, int count) {
        int mixed = hash;
        for (int i = 0; i < count; i++) {
            mixed = switch (tag) {
                case Tag.CUSTOM ->
                    Murmur.mix(mixed, memory.customOperations(block).hash(memory, block));
                case Tag.OBJECT -> Murmur.mixWord(mixed, Values.toInt(memory.field(block, 1)));
                case Tag.CLOSURE -> Murmur.mixWord(mixed, memory.field(block, i));
                default -> Murmur.mixDouble(mixed, memory.doubleField(block, i));
            };
        }
        return mixed;
    }
}
