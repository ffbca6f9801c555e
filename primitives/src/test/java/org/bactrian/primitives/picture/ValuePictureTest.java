package org.bactrian.primitives.picture;

import static org.assertj.core.api.Assertions.assertThat;

import org.bactrian.gc.Heap;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.policy.HeapSettings;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ValuePictureTest {
    private final Memory memory = new Memory(new Heap(new HeapSettings(4096, 0, 0, false, false)));

    @BeforeEach
    void acquire() {
        memory.acquire();
    }

    private String draw(long value, int blocks) {
        return ValuePicture.dot(memory, value, blocks, address -> -address);
    }

    /** The text of the cells, with a bar after each. */
    private static String cells(String dot) {
        return dot.replace("</td>", "|").replaceAll("<[^<>]*>", "");
    }

    @Test
    void aStringShowsItsBytesAndItsPaddingAsText() {
        assertThat(cells(draw(Strings.ofLatin1(memory, "a<\\\n\""), 10)))
                .contains("wosize 1|young|tag 252 string|", "a|&#60;|\\\\|0a|&#34;|00|00|02|");
    }

    @Test
    void aSharedBlockIsDrawnOnceAndACycleEnds() {
        long shared = memory.boxDouble(1.5);
        long block = memory.tuple(shared, shared, Values.UNIT);
        memory.setField(block, 2, block);

        assertThat(draw(block, 10))
                .containsOnlyOnce(">1.5<")
                .contains("block0:field0:e -> block1:", "block0:field1:e -> block1:", "block0:field2:e -> block0:");
    }

    @Test
    void anInfixPointerLeadsIntoItsClosure() {
        long closure = memory.block(Tag.CLOSURE, new long[] {-40, 11, Header.of(3, Tag.INFIX), -80, 5});
        String dot = draw(closure + Values.atIndex(3), 10);

        assertThat(dot).contains("root:field0:e -> block0:field2:");
        assertThat(cells(dot)).contains("code at 10|", "tag 249 infix|", "code at 20|");
    }

    @Test
    void aLargeValueIsCutShort() {
        long list = Values.EMPTY_LIST;
        for (int i = 0; i < 100_000; i++) {
            list = memory.block(0, Values.ofInt(i), list);
        }

        assertThat(draw(list, 3)).contains("block2 [", "not drawn").doesNotContain("block3");
        assertThat(draw(memory.allocateFilled(100_000, 0, Values.UNIT), 3)).contains("99977 more words");
    }
}
