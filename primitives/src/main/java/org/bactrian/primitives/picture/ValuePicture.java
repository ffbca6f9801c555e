package org.bactrian.primitives.picture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.bactrian.gc.BoxedInteger;
import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;

/**
 * Draws a value: a node for each block, with its header and a row for each word, and an edge for each pointer.
 *
 * <p>Blocks are taken breadth first, so that the ones left out of a large value are the furthest from its root.
 */
public final class ValuePicture {
    /** About as many as Graphviz lays out legibly. */
    public static final int DEFAULT_BLOCKS = 100;

    /** Of a longer block, the middle is left out. */
    private static final int MAX_ROWS = 24;

    private static final String HEADER = "#dbe7f5";
    private static final String PLAIN = "white";
    private static final String RAW = "#fdf3d8";
    private static final String PADDING = "#e2e2e2";

    private static final List<String> COLOURS = List.of("white", "grey", "blue", "black");

    /** From {@link Tag#LAZY} up. */
    private static final List<String> TAG_NAMES = List.of(
            "lazy", "closure", "object", "infix", "forward", "abstract", "string", "double", "double array", "custom");

    private final Memory memory;
    private final LongUnaryOperator codeOffset;
    private final int maximumBlocks;
    private final List<Long> blocks = new ArrayList<>();
    private final Map<Long, Integer> numbers = new HashMap<>();
    private final StringBuilder edges = new StringBuilder();

    private ValuePicture(Memory memory, LongUnaryOperator codeOffset, int maximumBlocks) {
        this.memory = memory;
        this.codeOffset = codeOffset;
        this.maximumBlocks = maximumBlocks;
    }

    /** The picture of a value of a machine, with at most so many blocks. It reaches no safepoint. */
    public static String dot(Caller caller, long value, int maximumBlocks) {
        LongUnaryOperator codeOffset = address -> {
            Caller.CodePointer pointer = caller.codePointer(address);
            return pointer == null ? -1 : pointer.offset();
        };
        return dot(caller.memory(), value, maximumBlocks, codeOffset);
    }

    /**
     * The picture of a value in any heap.
     *
     * @param codeOffset gives a code address's offset in its code, in bytes, or -1
     */
    public static String dot(Memory memory, long value, int maximumBlocks, LongUnaryOperator codeOffset) {
        return new ValuePicture(memory, codeOffset, maximumBlocks).draw(value);
    }

    private String draw(long value) {
        StringBuilder graph = new StringBuilder("""
                digraph value {
                  rankdir=LR;
                  node [shape=plain, fontname="monospace", fontsize=11];
                  edge [arrowsize=0.7];
                """);
        Table root = new Table();
        addValue(root, "root", 0, value);
        graph.append("  root [label=").append(root.toLabel()).append("];\n");
        for (int i = 0; i < blocks.size(); i++) {
            String node = "block" + i;
            graph.append("  ").append(node).append(" [label=");
            graph.append(table(node, blocks.get(i)).toLabel()).append("];\n");
        }
        return graph.append(edges).append("}\n").toString();
    }

    private Table table(String node, long block) {
        Table table = new Table();
        addHeader(table, memory.header(block), memory.isYoung(block) ? "young" : colour(block), "header");
        int wosize = memory.wosize(block);
        for (int i = 0; i < wosize; i++) {
            if (i == MAX_ROWS - 2 && wosize > MAX_ROWS) {
                table.cell(wosize - 1 - i + " more words", Table.COLUMNS, PLAIN).endRow();
                i = wosize - 1;
            }
            addWord(table, node, block, i);
        }
        return table;
    }

    private String colour(long block) {
        return COLOURS.get((int) (memory.header(block) >>> 8 & 3));
    }

    private static void addHeader(Table table, long header, String colour, String port) {
        int tag = Header.tag(header);
        table.cell("wosize " + Header.wosize(header), 3, HEADER, port)
                .cell(colour, 2, HEADER)
                .cell("tag " + tag + (tag >= Tag.LAZY ? " " + TAG_NAMES.get(tag - Tag.LAZY) : ""), 3, HEADER)
                .endRow();
    }

    private void addWord(Table table, String node, long block, int index) {
        long word = memory.field(block, index);
        int tag = memory.tag(block);
        if (tag == Tag.STRING) {
            addBytes(table, block, index);
        } else if (tag >= Tag.NO_SCAN) {
            table.cell(rawText(block, index), Table.COLUMNS, RAW).endRow();
        } else if (tag == Tag.CLOSURE && isInfixHeader(block, index)) {
            addHeader(table, word, "white", "field" + index);
        } else {
            addValue(table, node, index, word);
        }
    }

    private boolean isInfixHeader(long closure, int index) {
        return index + 1 < memory.wosize(closure)
                && memory.field(closure, index) == Header.of(index + 1, Tag.INFIX)
                && Values.isCodeAddress(memory.field(closure, index + 1));
    }

    private void addBytes(Table table, long string, int index) {
        long length = Strings.length(memory, string);
        for (long offset = 8L * index; offset < 8L * index + Long.BYTES; offset++) {
            int octet = Strings.get(memory, string, offset);
            boolean isVisible = offset < length && octet > ' ' && octet <= '~';
            String text = isVisible ? Character.toString(octet) : HexFormat.of().toHexDigits((byte) octet);
            table.cell(text, 1, offset < length ? RAW : PADDING);
        }
        table.endRow();
    }

    private String rawText(long block, int index) {
        int tag = memory.tag(block);
        if (tag == Tag.DOUBLE || tag == Tag.DOUBLE_ARRAY) {
            return Double.toString(memory.doubleField(block, index));
        }
        if (tag == Tag.CUSTOM) {
            CustomOperations kind = memory.customOperations(block);
            if (index == 0) {
                return "operations " + kind.identifier();
            }
            if (kind instanceof BoxedInteger) {
                return Long.toString(BoxedInteger.unbox(memory, block));
            }
        }
        return "0x" + HexFormat.of().toHexDigits(memory.field(block, index));
    }

    private void addValue(Table table, String node, int index, long value) {
        String port = "field" + index;
        String text;
        if (Values.isInt(value)) {
            text = Values.toInt(value) + " (0x" + Long.toHexString(value) + ")";
        } else if (Values.isBlock(value)) {
            text = addEdge(node + ":" + port, value) ? "•" : "block, not drawn";
        } else {
            long offset = value == Values.NULL ? -1 : codeOffset.applyAsLong(value);
            text = offset < 0 ? "outside the heap" : "code at " + offset / Integer.BYTES;
        }
        table.cell(text, Table.COLUMNS, PLAIN, port).endRow();
    }

    /** Returns false if the block is one too many. */
    private boolean addEdge(String from, long value) {
        int inside = memory.tag(value) == Tag.INFIX ? memory.wosize(value) : 0;
        long block = value - Values.atIndex(inside);
        if (!numbers.containsKey(block)) {
            if (blocks.size() >= maximumBlocks) {
                return false;
            }
            numbers.put(block, blocks.size());
            blocks.add(block);
        }
        String port = inside > 0 && inside < MAX_ROWS - 1 ? "field" + (inside - 1) : "header";
        edges.append("  ").append(from).append(":e -> block").append(numbers.get(block));
        edges.append(':').append(port).append(":w;\n");
        return true;
    }
}
