package org.bactrian.gc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * A random program that does everything twice: to one domain of a heap, and to a graph of Java objects. Its registers
 * are its only roots. Every block holds a number of its own, by which it is compared with its node.
 */
final class ModelHeap implements Roots {
    private static final int REGISTERS = 24;
    private static final long CODE_ADDRESS = -4096;
    private static final int INFIX_OFFSET = 2;
    private static final CustomOperations BOX = () -> "box";

    private enum Kind {
        RECORD,
        /** A closure, always referred to by an infix pointer. */
        INNER_FUNCTION,
        STRING,
        /** A custom block whose fields are in a wrapped Java object. */
        BOX,
        /** An ephemeron, whose fields are its data and one key. Its second key is its number. */
        EPHEMERON
    }

    private static final class Node {
        final int number;
        final Kind kind;

        @Nullable
        Node[] fields;

        Node(int number, Kind kind, int size) {
            this.number = number;
            this.kind = kind;
            fields = new Node[size];
        }
    }

    private static final class Box implements Roots {
        final long[] values = {Values.UNIT, Values.UNIT};

        @Override
        public void scan(Visitor visitor) {
            Arrays.setAll(values, i -> visitor.visit(values[i]));
        }
    }

    private final Memory memory;
    private final Collector collector;
    private final Random random;
    private final long[] registers = new long[REGISTERS];
    private final @Nullable Node[] nodes = new Node[REGISTERS];
    private int lastNumber;

    ModelHeap(Memory memory, long seed) {
        this.memory = memory;
        collector = memory.heap().collector();
        random = new Random(seed);
        Arrays.fill(registers, Values.UNIT);
        memory.heap().addRoots(this, memory);
    }

    @Override
    public void scan(Visitor visitor) {
        Arrays.setAll(registers, i -> visitor.visit(registers[i]));
    }

    void run(int steps) {
        for (int step = 0; step < steps; step++) {
            if (memory.top > memory.limit) {
                memory.safepoint();
            }
            int choice = random.nextInt(1000);
            if (choice < 350) {
                allocate();
            } else if (choice < 650) {
                store(register(), register());
            } else if (choice < 940) {
                load(register(), register());
            } else if (choice < 975) {
                changeRange(register(), register());
            } else {
                collect(choice - 975);
            }
        }
        compare(false);
    }

    private int register() {
        return random.nextInt(REGISTERS);
    }

    private void collect(int choice) {
        if (choice < 20) {
            collector.slice(memory, random.nextInt(200));
        } else if (choice < 23) {
            collector.collectMinor(memory);
        } else if (choice == 23) {
            compare(false);
        } else {
            switch (random.nextInt(6)) {
                case 0 -> collector.compact(memory);
                case 1 -> collector.setMinorWords(memory, 512 << random.nextInt(5));
                case 2 -> {
                    collector.collectMajor(memory, false);
                    compare(true);
                }
                default -> {
                    memory.release();
                    memory.acquire();
                }
            }
        }
    }

    private void allocate() {
        Kind kind = random.nextBoolean() ? Kind.RECORD : Kind.values()[random.nextInt(Kind.values().length)];
        int size = random.nextInt(30) == 0 ? 1 + random.nextInt(700) : 1 + random.nextInt(4);
        Node node = new Node(++lastNumber, kind, kind == Kind.STRING ? 0 : kind == Kind.RECORD ? size : 2);
        long number = Values.ofInt(node.number);
        long block = switch (kind) {
            case RECORD -> newRecord(size, number);
            case INNER_FUNCTION -> newInnerFunction(number);
            case STRING -> Strings.ofLatin1(memory, node.number + " ".repeat(8 * size));
            case BOX -> memory.wrap(BOX, new Box(), 2, random.nextInt(500));
            case EPHEMERON -> Ephemerons.create(memory, 2);
        };
        if (kind == Kind.BOX) {
            memory.initialize(block, 2, number);
        } else if (kind == Kind.EPHEMERON) {
            Ephemerons.setKey(memory, block, 1, number);
        }
        for (int i = 0; i < Math.min(3, node.fields.length); i++) {
            int source = register();
            write(node, block, i, source);
        }
        int target = register();
        registers[target] = block;
        nodes[target] = node;
    }

    private long newRecord(int size, long number) {
        long block = random.nextInt(10) == 0 ? memory.allocateOld(size + 1L, 0) : memory.allocate(size + 1L, 0);
        memory.initialize(block, 0, number);
        for (int i = 1; i <= size; i++) {
            memory.initialize(block, i, Values.UNIT);
        }
        return block;
    }

    private long newInnerFunction(long number) {
        long infix = Header.of(INFIX_OFFSET, Tag.INFIX);
        long closure = memory.block(Tag.CLOSURE, new long[] {CODE_ADDRESS, infix, number, Values.UNIT, Values.UNIT});
        return closure + Values.atIndex(INFIX_OFFSET);
    }

    private void store(int holder, int source) {
        Node node = nodes[holder];
        if (node != null && node.fields.length > 0) {
            write(node, registers[holder], random.nextInt(node.fields.length), source);
        }
    }

    private void write(Node node, long block, int index, int source) {
        long value = registers[source];
        switch (node.kind) {
            case BOX -> {
                memory.beforeChangingRoots(block);
                memory.unwrap(block, Box.class).values[index] = value;
                memory.afterChangingRoots(block);
            }
            case EPHEMERON -> {
                followCollector(node, block);
                if (index == 0) {
                    Ephemerons.setData(memory, block, value);
                } else {
                    Ephemerons.setKey(memory, block, 0, value);
                    // A key that was dying takes the data with it.
                    followCollector(node, block);
                }
            }
            default -> memory.setField(block, index + 1, value);
        }
        node.fields[index] = nodes[source];
    }

    private long read(Node node, long block, int index) {
        return switch (node.kind) {
            case BOX -> memory.unwrap(block, Box.class).values[index];
            case EPHEMERON -> index == 0 ? Ephemerons.peekData(memory, block) : Ephemerons.peekKey(memory, block, 0);
            default -> memory.field(block, index + 1);
        };
    }

    /** When an unreachable key goes is the collector's choice. It must not be reachable, and its data goes with it. */
    private void followCollector(Node ephemeron, long block) {
        Node key = ephemeron.fields[1];
        if (key != null && read(ephemeron, block, 1) == Ephemerons.EMPTY) {
            assertThat(reachable()).as("a cleared key").doesNotContain(key);
            assertThat(read(ephemeron, block, 0))
                    .as("the data of a cleared key")
                    .isEqualTo(Ephemerons.EMPTY);
            Arrays.fill(ephemeron.fields, null);
        }
    }

    private void load(int holder, int target) {
        Node node = nodes[holder];
        if (node == null || node.fields.length == 0) {
            return;
        }
        int index = random.nextInt(Math.min(5, node.fields.length));
        long value = read(node, registers[holder], index);
        if (node.kind == Kind.EPHEMERON) {
            followCollector(node, registers[holder]);
            value = value == Ephemerons.EMPTY ? Values.UNIT : Ephemerons.keep(memory, value);
        }
        registers[target] = value;
        nodes[target] = node.fields[index];
    }

    private void changeRange(int target, int source) {
        Node to = nodes[target];
        Node from = nodes[source];
        if (to == null || to.kind != Kind.RECORD) {
            return;
        }
        int start = random.nextInt(to.fields.length);
        int count = 1 + random.nextInt(to.fields.length - start);
        if (random.nextInt(8) == 0) {
            memory.truncate(registers[target], count + 1);
            to.fields = Arrays.copyOf(to.fields, count);
        } else if (from != null && from.kind == Kind.RECORD && from.fields.length >= count) {
            memory.copyFields(registers[source], 1, registers[target], start + 1, count);
            System.arraycopy(from.fields, 0, to.fields, start, count);
        } else {
            memory.fillFields(registers[target], start + 1, count, registers[source]);
            Arrays.fill(to.fields, start, start + count, from);
        }
    }

    /** The nodes that must be alive: an ephemeron leads to its data only once its key is known to be alive. */
    private Set<Node> reachable() {
        Set<Node> found = new HashSet<>();
        List<Node> ephemerons = new ArrayList<>();
        List<@Nullable Node> pending = new ArrayList<>(Arrays.asList(nodes));
        int size;
        do {
            size = found.size();
            while (!pending.isEmpty()) {
                Node node = pending.removeLast();
                if (node == null || !found.add(node)) {
                    continue;
                }
                if (node.kind == Kind.EPHEMERON) {
                    ephemerons.add(node);
                } else {
                    pending.addAll(Arrays.asList(node.fields));
                }
            }
            ephemerons.stream()
                    .filter(node -> node.fields[1] == null || found.contains(node.fields[1]))
                    .forEach(node -> pending.add(node.fields[0]));
        } while (found.size() > size);
        return found;
    }

    /** Checks that heap and graph have the same shape and sharing and, after a full collection, no dead key. */
    private void compare(boolean afterFullCollection) {
        Set<Node> reachable = reachable();
        Map<Node, Long> seen = new HashMap<>();
        Deque<Node> pending = new ArrayDeque<>();
        for (int i = 0; i < REGISTERS; i++) {
            match(nodes[i], registers[i], seen, pending);
        }
        while (!pending.isEmpty()) {
            Node node = pending.pop();
            long block = seen.getOrDefault(node, Values.NULL);
            assertThat(numberOf(node, block)).isEqualTo(node.number);
            if (node.kind == Kind.EPHEMERON) {
                followCollector(node, block);
                if (afterFullCollection && node.fields[1] != null) {
                    assertThat(reachable).as("a key that was kept").contains(node.fields[1]);
                }
            }
            for (int i = 0; i < node.fields.length; i++) {
                match(node.fields[i], read(node, block, i), seen, pending);
            }
        }
    }

    private static void match(@Nullable Node node, long value, Map<Node, Long> seen, Deque<Node> pending) {
        assertThat(Values.isBlock(value)).isEqualTo(node != null);
        if (node != null) {
            Long before = seen.putIfAbsent(node, value);
            if (before == null) {
                pending.push(node);
            } else {
                assertThat(value).as("a shared block").isEqualTo(before);
            }
        }
    }

    private long numberOf(Node node, long block) {
        return switch (node.kind) {
            case RECORD, INNER_FUNCTION -> Values.toInt(memory.field(block, 0));
            case STRING -> Long.parseLong(Strings.toLatin1(memory, block).strip());
            case BOX -> Values.toInt(memory.field(block, 2));
            case EPHEMERON -> Values.toInt(Ephemerons.peekKey(memory, block, 1));
        };
    }
}
