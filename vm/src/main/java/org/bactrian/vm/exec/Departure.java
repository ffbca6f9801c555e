package org.bactrian.vm.exec;

import java.util.ArrayList;
import java.util.List;

/**
 * How to turn a compiled frame into interpreter frames at one place in its code. There are several where functions have
 * been inlined. Slots count from the start of the lowest frame.
 *
 * @param frames innermost first
 * @param calleeSlot if the innermost frame is waiting for a call, where the callee's frame starts; else 0
 * @param saved the slots whose contents the compiled code hands over, in order
 * @param blocks a slot and a header for each block that has still to be made, unless that slot holds an integer. The code
 *     hands over their fields after the slots.
 * @param cleared the slots that are dead but that the collector will look at
 */
public record Departure(List<Stop> frames, int calleeSlot, int[] saved, int[] blocks, int[] cleared) {
    /** A number is written in digits of six bits, lowest first. All but its last have this bit too. */
    private static final int MORE = 64;

    /**
     * Where one frame stands. The offsets count from the start of the function's translation.
     *
     * @param base the slot at which the frame starts
     * @param offset the instruction that it is at, whose site an exception passes
     * @param resumption where the interpreter goes on: at that instruction, or after it if it is a call under way
     */
    public record Stop(int function, int base, int offset, int resumption) {}

    /** Appends it to a text in ASCII, which is how a class carries its departures. */
    public void encode(StringBuilder text) {
        encode(text, frames.size());
        for (Stop frame : frames) {
            encode(text, frame.function());
            encode(text, frame.base());
            encode(text, frame.offset());
            encode(text, frame.resumption() - frame.offset());
        }
        encode(text, calleeSlot);
        encode(text, saved);
        encode(text, blocks);
        encode(text, cleared);
    }

    private static void encode(StringBuilder text, int[] numbers) {
        encode(text, numbers.length);
        for (int number : numbers) {
            encode(text, number);
        }
    }

    /** One is added first, so that no character is zero. */
    private static void encode(StringBuilder text, int number) {
        int left = number + 1;
        for (; left >= MORE; left /= MORE) {
            text.append((char) (MORE | left % MORE));
        }
        text.append((char) left);
    }

    static Departure[] decodeAll(String text) {
        Digits digits = new Digits(text);
        List<Departure> departures = new ArrayList<>();
        while (digits.at < text.length()) {
            Stop[] frames = new Stop[digits.next()];
            for (int index = 0; index < frames.length; index++) {
                int function = digits.next();
                int base = digits.next();
                int offset = digits.next();
                frames[index] = new Stop(function, base, offset, offset + digits.next());
            }
            departures.add(new Departure(List.of(frames), digits.next(), digits.list(), digits.list(), digits.list()));
        }
        return departures.toArray(new Departure[0]);
    }

    private static final class Digits {
        private final String text;
        private int at;

        Digits(String text) {
            this.text = text;
        }

        int next() {
            int number = 0;
            for (int weight = 1; ; weight *= MORE) {
                int digit = text.charAt(at++);
                number += digit % MORE * weight;
                if (digit < MORE) {
                    return number - 1;
                }
            }
        }

        int[] list() {
            int[] numbers = new int[next()];
            for (int index = 0; index < numbers.length; index++) {
                numbers[index] = next();
            }
            return numbers;
        }
    }
}
