package org.bactrian.vm.tiering;

import java.lang.reflect.Constructor;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.bactrian.vm.code.Placement;
import org.bactrian.vm.compiler.Compilation;
import org.bactrian.vm.compiler.ir.Region;
import org.bactrian.vm.exec.CompiledCode;
import org.bactrian.vm.exec.Departure;
import org.jspecify.annotations.Nullable;

/** The compiled classes of one fragment. The JVM unloads them once no machine has that fragment any more. */
final class GeneratedClasses extends ClassLoader {
    /** By the name of the class, which tells the regions of a fragment apart. */
    private final Map<String, Future<Loaded>> compilations = new HashMap<>();

    /** A loaded class, or none for a region that is exempt. */
    record Loaded(@Nullable Constructor<? extends CompiledCode> constructor, Departure[] departures) {
        /** The code for the region's function where one space has linked it. */
        @Nullable
        CompiledCode instantiate(Placement placement, Region region) throws ReflectiveOperationException {
            return constructor == null ? null : constructor.newInstance(placement, region.isLoop(), departures);
        }
    }

    GeneratedClasses() {
        super(GeneratedClasses.class.getClassLoader());
    }

    /** The region's compilation, which the executor is given if this is the first time that anybody asks for it. */
    Future<Loaded> compile(Region region, Function<Region, Compilation> compiler, Executor executor) {
        String name = region.className();
        Future<Loaded> known = compilations.get(name);
        if (known != null) {
            return known;
        }
        FutureTask<Loaded> task = new FutureTask<>(() -> load(compiler.apply(region)));
        executor.execute(task);
        compilations.put(name, task);
        return task;
    }

    private Loaded load(Compilation compilation) throws NoSuchMethodException {
        if (!(compilation instanceof Compilation.Generated generated)) {
            return new Loaded(null, new Departure[0]);
        }
        Class<? extends CompiledCode> type = defineClass(null, generated.bytes(), 0, generated.bytes().length)
                .asSubclass(CompiledCode.class);
        return new Loaded(
                type.getConstructor(Placement.class, boolean.class, Departure[].class), generated.departures());
    }

    /**
     * Gives generated code access to each class that it names. That code lies in this loader's unnamed module, to which
     * no module can export by name. So the other modules open to vm what it calls, and vm passes that access on.
     */
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> type = super.loadClass(name, resolve);
        Module owner = type.getModule();
        if (owner.isNamed() && owner.isOpen(type.getPackageName(), GeneratedClasses.class.getModule())) {
            owner.addOpens(type.getPackageName(), getUnnamedModule());
        }
        return type;
    }
}
