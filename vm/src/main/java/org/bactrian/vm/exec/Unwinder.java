package org.bactrian.vm.exec;

import java.util.Arrays;
import java.util.List;
import org.bactrian.gc.value.Header;
import org.bactrian.gc.value.Values;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Placement;
import org.bactrian.vm.code.Site;

/** Carries out the {@link Departure}s of one thread's compiled frames. */
final class Unwinder {
    private final DomainState state;
    private final CallStack callStack;
    private long[] saved = new long[16];
    private int savedCount;

    /** For each frame of the departure that is being written, the link that returns to it. */
    private long[] links = new long[1];

    Unwinder(DomainState state, CallStack callStack) {
        this.state = state;
        this.callStack = callStack;
    }

    /** Takes four more of the words that the next departure hands over. Its last four may end in spare ones. */
    void save(long a, long b, long c, long d) {
        if (savedCount == saved.length) {
            saved = Arrays.copyOf(saved, 2 * savedCount);
        }
        saved[savedCount] = a;
        saved[savedCount + 1] = b;
        saved[savedCount + 2] = c;
        saved[savedCount + 3] = d;
        savedCount += 4;
    }

    /** Writes what has been saved to the place that the frames have on the fiber, from this slot up. */
    void write(Departure departure, Fiber fiber, int fp) {
        savedCount = 0;
        List<Departure.Stop> frames = departure.frames();
        int count = frames.size();
        if (count > links.length) {
            links = new long[count];
        }
        int end = 0;
        for (int index = 0; index < count; index++) {
            Departure.Stop frame = frames.get(index);
            Placement placement = placementOf(frame);
            links[index] = Frame.link(fp + frame.base(), placement.start() + frame.resumption());
            end = Math.max(end, frame.base() + placement.translation().frameSize());
        }
        long[] stack = callStack.reserve(fiber, fp + end);
        for (int slot : departure.cleared()) {
            stack[fp + slot] = Values.UNIT;
        }
        int[] slots = departure.saved();
        for (int index = 0; index < slots.length; index++) {
            stack[fp + slots[index]] = saved[index];
        }
        makeBlocks(departure.blocks(), slots.length, stack, fp);
        if (departure.calleeSlot() == 0) {
            fiber.fp = Frame.callerFp(links[0]);
            fiber.pc = Frame.returnPc(links[0]);
        } else {
            stack[fp + departure.calleeSlot()] = links[0];
        }
        for (int index = 1; index < count; index++) {
            stack[Frame.callerFp(links[index - 1])] = links[index];
        }
    }

    /** The compiler has counted these blocks among those that the frame may allocate without a check. */
    private void makeBlocks(int[] blocks, int firstField, long[] stack, int fp) {
        int field = firstField;
        for (int index = 0; index < blocks.length; index += 2) {
            int slot = fp + blocks[index];
            int wosize = Header.wosize(blocks[index + 1]);
            if (!Values.isInt(stack[slot])) {
                int block = Semantics.allocate(state, state.words, blocks[index + 1]);
                System.arraycopy(saved, field, state.words, block, wosize);
                stack[slot] = Values.atIndex(block);
            }
            field += wosize;
        }
    }

    /** Adds to the backtrace the frames that an exception passes, up to the first with a handler. */
    void record(Departure departure) {
        for (Departure.Stop frame : departure.frames()) {
            Placement placement = placementOf(frame);
            Site site = placement.site(placement.start() + frame.offset());
            callStack.backtrace().pass(placement, site);
            if (site.trap() != null) {
                return;
            }
        }
    }

    /** An inlined function may not have been linked yet. */
    private Placement placementOf(Departure.Stop frame) {
        return state.space().link(frame.function());
    }
}
