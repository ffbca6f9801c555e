package org.bactrian.vm.code;

import java.util.Arrays;
import java.util.Objects;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Tag;
import org.jspecify.annotations.Nullable;

/**
 * One decoded instruction, with its operands sorted by kind.
 *
 * @param offset where it starts in its {@link Translation}; the next instruction and the targets count likewise
 * @param result the slot that it writes, or {@link #NO_RESULT}
 * @param sources the slots that it reads; for a call, the callee and all the arguments
 */
public record Instruction(
        Op op, int offset, int next, @Nullable Site site, int result, int[] sources, int[] constants, int[] targets) {
    public static final int NO_RESULT = -1;

    private static final int[] NOTHING = {};

    static Instruction decode(int[] code, int offset, @Nullable Site site) {
        Op op = Op.of(code[offset]);
        int next = offset + op.length(code, offset);
        int result = NO_RESULT;
        // The format has a letter for each word, but the last one may stand for a list.
        String format = op.format();
        int last = offset + format.length();
        int listed = format.endsWith("S") || format.endsWith("n") ? code[last] : 0;
        int[] sources = new int[op.fixedSources() + listed];
        int[] constants = op.constants() == 0 ? NOTHING : new int[op.constants()];
        int[] targets = NOTHING;
        int source = 0;
        int constant = 0;
        for (int at = offset + 1; at <= last; at++) {
            int word = code[at];
            switch (format.charAt(at - offset - 1)) {
                case 'd' -> result = word;
                case 's' -> sources[source++] = word;
                case 'u' -> {
                    result = word;
                    sources[source++] = word;
                }
                case 'i' -> constants[constant++] = word;
                case 't' -> targets = new int[] {offset + word};
                case 'n' -> {
                    // The arguments lie in the callee's frame, the first one highest.
                    for (int argument = listed - 1; argument >= 0; argument--) {
                        sources[source++] = Math.max(result, 0) + Frame.HEADER + argument;
                    }
                }
                case 'S' -> System.arraycopy(code, at + 1, sources, source, listed);
                case 'T' -> {
                    targets = Arrays.copyOfRange(code, at + 1, next);
                    for (int entry = 0; entry < targets.length; entry++) {
                        targets[entry] += offset;
                    }
                }
                default -> throw new IllegalStateException(op + " has an unknown format");
            }
        }
        return new Instruction(op, offset, next, site, result, sources, constants, targets);
    }

    public int source(int index) {
        return sources[index];
    }

    /** Its first constant. */
    public int constant() {
        return constants[0];
    }

    /** The two constants that make one word. */
    public long wideConstant() {
        return constants[0] & 0xFFFF_FFFFL | (long) constants[1] << 32;
    }

    /** The handler in this function that an exception from here goes to. */
    public @Nullable Scope trap() {
        return site == null ? null : site.trap();
    }

    /** What it calls, if its effect is {@link Op.Effect#USES_PRIMITIVE}. */
    public PrimitiveRef primitive() {
        return Objects.requireNonNull(Objects.requireNonNull(site).primitive());
    }

    /** What it makes, if its effect is {@link Op.Effect#ALLOCATES}. */
    public NewBlock newBlock() {
        if (op == Op.CLOSURE) {
            return new NewBlock(Tag.CLOSURE, new long[] {CodeAddress.of(constant()), Closures.SIMPLE_INFO}, sources);
        }
        return op == Op.BOX_INTEGER
                ? new NewBlock(Tag.CUSTOM, new long[] {constant()}, sources)
                : new NewBlock(Header.tag(constant()), new long[0], sources);
    }

    /** Such as {@code r5 = FIELD r3 #1} or {@code IF_LESS r3 r4 -> 12}. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(result == NO_RESULT ? "" : "r" + result + " = ").append(op);
        for (int source : sources) {
            text.append(" r").append(source);
        }
        for (int constant : constants) {
            text.append(" #").append(constant);
        }
        for (int target : targets) {
            text.append(" -> ").append(target);
        }
        return text.append(
                        op.effect() == Op.Effect.USES_PRIMITIVE
                                ? " " + primitive().name()
                                : "")
                .toString();
    }
}
