package org.bactrian.vm.exec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.bactrian.gc.Memory;
import org.bactrian.gc.roots.Roots;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Binding;
import org.bactrian.vm.code.CodeAddress;
import org.bactrian.vm.code.Fragment;
import org.bactrian.vm.code.PrimitiveRef;
import org.bactrian.vm.code.Site;
import org.bactrian.vm.link.DirectCall;
import org.bactrian.vm.link.LinkedPrimitive;
import org.bactrian.vm.link.PrimitiveSlots;
import org.bactrian.vm.translator.Linkage;
import org.bactrian.vm.translator.Literals;
import org.bactrian.vm.translator.Translations;
import org.jspecify.annotations.Nullable;

/**
 * One machine's instance of a program's code: its table of globals, the bindings of its primitives, and the {@link
 * CodeSpace} that it runs in. That is the program's own until the machine changes its code.
 */
public final class MachineCode implements Roots {
    /** Keeps a position just past a fragment's end, which backtraces hold, out of the next fragment. */
    private static final int GAP = 2;

    private final CodeSpace shared;
    private final PrimitiveSlots primitives;
    private final List<DomainState> domains = new ArrayList<>();
    private volatile CodeSpace space;
    private long globals = Values.atom(0);
    private int nextPosition;

    /** What {@link #primitives} has answered, since asking it takes a lock. Threads may lose each other's entries. */
    private @Nullable Binding[] bindings;

    /** The same for {@link #direct}. */
    private @Nullable DirectCall[] directCalls = {};

    /** @param program the fragment that the shared space was made for */
    public MachineCode(CodeSpace shared, Fragment program, PrimitiveSlots primitives) {
        this.shared = shared;
        this.primitives = primitives;
        space = shared;
        nextPosition = program.code().length + GAP;
        bindings = new Binding[primitives.count()];
    }

    public CodeSpace space() {
        return space;
    }

    public Binding binding(PrimitiveRef primitive) {
        @Nullable Binding[] known = bindings;
        Binding binding = primitive.number() < known.length ? known[primitive.number()] : null;
        return binding != null ? binding : bind(primitive.number());
    }

    /** How compiled code calls the user's primitive with this number, if it may do so with so many arguments. */
    @Nullable
    DirectCall direct(int number, int arity) {
        @Nullable DirectCall[] known = directCalls;
        DirectCall call = number < known.length ? known[number] : null;
        if (call == null) {
            call = findDirect(number);
        }
        return call.arity() == arity ? call : null;
    }

    private DirectCall findDirect(int number) {
        DirectCall found =
                primitives.get(number).binding() instanceof DirectCall.Source source ? source.direct() : null;
        DirectCall call = found != null ? found : new Indirect();
        @Nullable DirectCall[] known = Arrays.copyOf(directCalls, primitives.count());
        known[number] = call;
        directCalls = known;
        return call;
    }

    /** Stands for a primitive that has no direct form: no call has its arity. */
    private static final class Indirect extends DirectCall {
        Indirect() {
            super(0);
        }
    }

    private Binding bind(int number) {
        Binding binding = primitives.get(number).binding();
        @Nullable Binding[] known = bindings;
        if (number >= known.length) {
            known = Arrays.copyOf(known, primitives.count());
            bindings = known;
        }
        known[number] = binding;
        return binding;
    }

    /** The position that a closure's code address stands for, or {@link Site#NO_POSITION} if the word is no such address. */
    public int positionOf(long address) {
        int function = CodeAddress.function(address);
        Translations translations = space.translationsOf(function);
        boolean isAddress = address == CodeAddress.of(function) || address == CodeAddress.ofPartial(function);
        return translations != null && isAddress ? translations.fragment().positionOf(address) : Site.NO_POSITION;
    }

    public long globals() {
        return globals;
    }

    public void setGlobals(Memory memory, long table) {
        memory.exclusively(new Runnable() {
            @Override
            public void run() {
                globals = table;
                updateDomains();
            }
        });
    }

    @Override
    public void scan(Visitor visitor) {
        globals = visitor.visit(globals);
        updateDomains();
    }

    /** Adds bytecode that has been linked against the machine's globals and primitives. */
    public Fragment load(Memory memory, int[] bytecode) {
        Linkage linkage = new LoadedLinkage(Literals.of(bytecode, memory, globals), primitives);
        Fragment[] loaded = new Fragment[1];
        change(memory, own -> {
            loaded[0] = own.load(bytecode, nextPosition, linkage);
            nextPosition += bytecode.length + GAP;
        });
        return loaded[0];
    }

    private record LoadedLinkage(Literals literals, PrimitiveSlots slots) implements Linkage {
        @Override
        public int primitiveCount() {
            return slots.count();
        }

        @Override
        public String primitiveName(int number) {
            return slots.get(number).name();
        }

        @Override
        public PrimitiveRef primitive(int number) {
            LinkedPrimitive primitive = slots.get(number);
            return new PrimitiveRef(number, primitive.name(), primitive.declaration());
        }
    }

    /** Frees what {@link #load} has added. */
    public void release(Memory memory, Fragment fragment) {
        change(memory, own -> own.release(fragment));
    }

    /** From now on, every call goes to code that boxes each number at once. */
    public void startBoxing(Memory memory) {
        change(memory, own -> {
            if (!own.isBoxing()) {
                own.startBoxing();
            }
        });
    }

    private void change(Memory memory, Consumer<CodeSpace> change) {
        memory.exclusively(() -> {
            if (space == shared) {
                space = shared.copy();
            }
            change.accept(space);
            updateDomains();
        });
    }

    synchronized void add(DomainState domain) {
        domains.add(domain);
        domain.update(space, globals);
    }

    public synchronized void remove(DomainState domain) {
        domains.remove(domain);
    }

    /** The other domains stand still. */
    private synchronized void updateDomains() {
        for (DomainState domain : domains) {
            domain.update(space, globals);
        }
    }
}
