package org.bactrian.vm.interpreter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Placement;
import org.bactrian.vm.exec.DomainState;
import org.bactrian.vm.translator.Resumption;
import org.bactrian.vm.translator.Translations;

/**
 * Moves waiting frames from code that keeps numbers raw to code that boxes each at once, so that {@code Gc.Memprof} sees
 * all that {@code ocamlrun} would allocate.
 *
 * <p>Both translations of a function have the same calls in the same order, and a frame whose slots all hold their
 * values suits either. Nothing is stored for this in advance: the two are made again to find those places.
 */
final class Reboxing {
    private final DomainState state;
    private final Map<Placement, Map<Integer, Move>> moves = new HashMap<>();

    private record Move(Resumption from, int frameSize, int returnPc) {}

    /** The machine's calls must go to code that boxes already. */
    Reboxing(DomainState state) {
        this.state = state;
    }

    /**
     * Moves the frame that the one at this place returns to, if it waits for a call in the other code.
     *
     * @return how long the stack must now be
     */
    int moveCaller(long[] stack, int fp) {
        int callerFp = Frame.callerFp(stack[fp]);
        int returnPc = Frame.returnPc(stack[fp]);
        Placement placement = state.space().placementAt(returnPc - 1);
        Move move = state.space().isOutdated(placement)
                ? moves.computeIfAbsent(placement, this::plan).get(returnPc)
                : null;
        if (move == null) {
            return 0;
        }
        move.from().complete(state, state.globals, stack, callerFp);
        stack[fp] = Frame.link(callerFp, move.returnPc());
        return callerFp + move.frameSize();
    }

    private Map<Integer, Move> plan(Placement placement) {
        Map<Integer, Move> byReturnPc = new HashMap<>();
        Translations translations = state.space().translationsOf(placement.function());
        if (translations == null) {
            // The stubs hold no numbers.
            return byReturnPc;
        }
        Placement boxing = state.space().link(placement.function());
        List<Resumption> from = translations.resumptions(placement.function(), false);
        List<Resumption> to = translations.resumptions(placement.function(), true);
        for (int call = 0; call < from.size(); call++) {
            byReturnPc.put(
                    placement.start() + from.get(call).offset(),
                    new Move(
                            from.get(call),
                            boxing.translation().frameSize(),
                            boxing.start() + to.get(call).offset()));
        }
        return byReturnPc;
    }
}
