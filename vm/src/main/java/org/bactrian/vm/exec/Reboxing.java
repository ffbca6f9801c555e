package org.bactrian.vm.exec;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bactrian.gc.Memory;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Function;
import org.bactrian.vm.translator.Resumption;
import org.bactrian.vm.translator.Translator;

/**
 * Moves waiting frames from code that keeps numbers raw to code that boxes each at once, so that {@code Gc.Memprof} sees
 * all that {@code ocamlrun} would allocate.
 *
 * <p>Both translations of a function have the same calls in the same order, and a frame whose slots all hold their
 * values suits either. Nothing is stored for this in advance: the two are made again to find those places.
 */
public final class Reboxing {
    private final CodeSpace space;
    private final Memory memory;
    private final Map<Function, Map<Integer, Move>> moves = new HashMap<>();

    private record Move(Resumption from, Function function, int returnPc) {}

    /** From now on, every call in the machine goes to code that boxes. */
    public Reboxing(CodeSpace space, Memory memory) {
        this.space = space;
        this.memory = memory;
        space.startBoxing(memory);
    }

    /**
     * Moves the frame that the one at this place returns to, if it waits for a call in the other code.
     *
     * @return how long the stack must now be
     */
    public int moveCaller(long[] stack, int fp) {
        int callerFp = Frame.callerFp(stack[fp]);
        int returnPc = Frame.returnPc(stack[fp]);
        Function function = space.site(returnPc - 1).function();
        if (function == null || function.isBoxing()) {
            return 0;
        }
        Move move = moves.computeIfAbsent(function, this::plan).get(returnPc);
        if (move == null) {
            return 0;
        }
        move.from().complete(memory, space.globals(), stack, callerFp);
        stack[fp] = Frame.link(callerFp, move.returnPc());
        return callerFp + move.function().frameSize();
    }

    private Map<Integer, Move> plan(Function function) {
        Function boxing = space.function(function.address());
        space.translate(memory, boxing);
        Map<Integer, Move> byReturnPc = new HashMap<>();
        memory.exclusively(() -> {
            List<Resumption> from = Translator.resumptions(space, memory, function);
            List<Resumption> to = Translator.resumptions(space, memory, boxing);
            for (int call = 0; call < from.size(); call++) {
                byReturnPc.put(
                        function.start() + from.get(call).offset,
                        new Move(from.get(call), boxing, boxing.start() + to.get(call).offset));
            }
        });
        return byReturnPc;
    }
}
