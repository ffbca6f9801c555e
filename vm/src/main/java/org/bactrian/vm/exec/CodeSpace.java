package org.bactrian.vm.exec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.bactrian.gc.Memory;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.value.FatalError;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Opcode;
import org.bactrian.loader.format.Release;
import org.bactrian.vm.code.Closures;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.code.Frame;
import org.bactrian.vm.code.Function;
import org.bactrian.vm.code.PrimitiveLinker;
import org.bactrian.vm.code.Site;
import org.bactrian.vm.code.Stubs;
import org.bactrian.vm.translator.Emitter;
import org.bactrian.vm.translator.Translator;
import org.jspecify.annotations.Nullable;

/**
 * One machine's code: the bytecode fragments, their functions, the register code made from them, and the globals.
 *
 * <p>Invariant: it grows only while every other domain stands still, so running code reads it without a lock.
 */
public final class CodeSpace implements Roots {
    private final Release release;
    private final PrimitiveLinker primitives;
    private final boolean counting;
    private final boolean tracing;
    private final List<Fragment> fragments = new CopyOnWriteArrayList<>();
    private final Map<Integer, Function> functionsByPosition = new HashMap<>();
    private final List<Function> functions = new ArrayList<>();
    private int[] code = new int[4096];
    private @Nullable Site[] sites = new Site[code.length];
    private int size = Stubs.SIZE;
    private int nextPosition;
    private boolean boxing;
    private int entryCount = Function.PARTIAL_ENTRY + 1;
    private long globals = Values.atom(0);
    private Observer observer = space -> {};

    /** Learns, while all other domains stand still, that there are new entries or that the globals have moved. */
    public interface Observer {
        void changed(CodeSpace space);
    }

    /**
     * @param counting whether functions and loops count their runs, for the compiler
     * @param tracing whether each OCaml instruction reports itself
     */
    public CodeSpace(Release release, PrimitiveLinker primitives, boolean counting, boolean tracing) {
        this.release = release;
        this.primitives = primitives;
        this.counting = counting;
        this.tracing = tracing;
        Stubs.write(code, sites);
    }

    public void observe(Observer observer) {
        this.observer = observer;
    }

    public Release release() {
        return release;
    }

    public PrimitiveLinker primitives() {
        return primitives;
    }

    public boolean isCounting() {
        return counting;
    }

    public boolean isTracing() {
        return tracing;
    }

    public int[] code() {
        return code;
    }

    /** The site of the instruction at this pc, or of the call that ends with this word. */
    public Site site(int pc) {
        Site site = sites[pc];
        if (site == null) {
            throw new FatalError("the stack is corrupt");
        }
        return site;
    }

    public @Nullable Site[] sites() {
        return sites;
    }

    /** For error messages: the position of the function's next site from this pc on, or else of its last one. */
    public int positionNear(int pc) {
        int before = Math.clamp(pc, 0, size - 1);
        while (sites[before] == null) {
            before--;
        }
        Function function = site(before).function();
        for (int next = pc; function != null && next < function.end(); next++) {
            if (sites[next] != null) {
                return site(next).position();
            }
        }
        return site(before).position();
    }

    /** How many functions and loops have a number. */
    public int entryCount() {
        return entryCount;
    }

    public long globals() {
        return globals;
    }

    public void setGlobals(Memory memory, long table) {
        memory.exclusively(() -> {
            globals = table;
            observer.changed(this);
        });
    }

    @Override
    public void scan(Visitor visitor) {
        globals = visitor.visit(globals);
        observer.changed(this);
    }

    public synchronized Fragment add(int[] bytecode) {
        // The gap keeps a position just past a fragment's end, which backtraces hold, out of the next one.
        Fragment fragment = new Fragment(bytecode, nextPosition);
        nextPosition += bytecode.length + 2;
        fragments.add(fragment);
        return fragment;
    }

    public Fragment fragmentAt(int position) {
        int low = 0;
        int high = fragments.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (fragments.get(middle).base() <= position) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return fragments.get(low);
    }

    /** The code address of a closure that runs the fragment when applied to unit. */
    public long toplevelAddress(Memory memory, Fragment fragment) {
        return declare(memory, fragment, fragment.base(), true).address();
    }

    /** The code address for a position that a closure held. */
    public long address(Memory memory, int position) {
        Fragment fragment = fragmentAt(position);
        if (fragment.code()[position - fragment.base()] == Opcode.RESTART.number()) {
            return declare(memory, fragment, position + 1, false).partialAddress();
        }
        return declare(memory, fragment, position, false).address();
    }

    /** The position that a closure's code address stands for, or -1 if it is none. */
    public int position(long address) {
        int descriptor = (int) address & -Function.DESCRIPTOR_SIZE;
        int index = descriptor >= 0 && descriptor + 3 < size ? code[descriptor + 3] : -1;
        if (index < 0 || index >= functions.size()) {
            return -1;
        }
        Function function = functions.get(index);
        if (address == function.address()) {
            return function.position();
        }
        return address == function.partialAddress() ? function.position() - 1 : -1;
    }

    /** The function of a code address, whole or partial. */
    public Function function(long address) {
        return functions.get(code[(int) address | Function.DESCRIPTOR_SIZE - 1]);
    }

    /** A closure with no variables. */
    public long closure(Memory memory, long address) {
        return release.hasClosureInfo()
                ? memory.block(Tag.CLOSURE, address, Closures.SIMPLE_INFO)
                : memory.block(Tag.CLOSURE, address);
    }

    public void translate(Memory memory, Function function) {
        memory.exclusively(() -> {
            if (!function.isTranslated()) {
                Translator.translate(this, memory, function);
                observer.changed(this);
            }
        });
    }

    /** Has each function translated again at its next call, to box its numbers. Frames keep the code that they have. */
    void startBoxing(Memory memory) {
        memory.exclusively(() -> {
            for (int index = 0; !boxing && index < functions.size(); index++) {
                Function replacement = functions.get(index).boxing();
                functions.set(index, replacement);
                code[replacement.descriptor()] = 0;
            }
            boxing = true;
        });
    }

    private Function declare(Memory memory, Fragment fragment, int position, boolean toplevel) {
        Function[] declared = new Function[1];
        memory.exclusively(() -> {
            declared[0] = toplevel ? newFunction(fragment, position, true) : declare(fragment, position);
            observer.changed(this);
        });
        return declared[0];
    }

    public Function declare(Fragment fragment, int position) {
        Function function = functionsByPosition.get(position);
        if (function == null) {
            function = newFunction(fragment, position, false);
            functionsByPosition.put(position, function);
        }
        return function;
    }

    private Function newFunction(Fragment fragment, int position, boolean toplevel) {
        reserve(-size & Function.DESCRIPTOR_SIZE - 1);
        int descriptor = reserve(Function.DESCRIPTOR_SIZE);
        Function function = new Function(fragment, position, toplevel, newEntry(), descriptor, boxing);
        code[descriptor + 3] = functions.size();
        functions.add(function);
        return function;
    }

    public int newEntry() {
        return entryCount++;
    }

    /** Appends a function's code and lets calls reach it. */
    public void define(Function function, int arity, Emitter emitter) {
        int start = reserve(emitter.size());
        emitter.copyTo(code, sites, start);
        function.define(arity, emitter.frameSize(), start, size);
        code[function.descriptor() + 1] = emitter.frameSize() > Frame.USUAL_SIZE ? start : start + 1;
        code[function.descriptor()] = arity;
    }

    private int reserve(int words) {
        int start = size;
        size += words;
        // The JVM checks the bounds of an instruction's operands all at once, and may look past a short last one.
        if (size + 8 > code.length) {
            code = Arrays.copyOf(code, 2 * size);
            sites = Arrays.copyOf(sites, 2 * size);
        }
        return start;
    }
}
