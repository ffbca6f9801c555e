package org.bactrian.primitives.gc;

import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.gc.roots.Root;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** {@code Gc.Memprof}. Before OCaml 5 a profile has no value of its own, and stopping it discards it. */
final class MemprofPrimitives {
    private static final CustomOperations PROFILE = () -> "_memprof";

    private MemprofPrimitives() {}

    @Primitive("caml_memprof_start")
    static long start(Caller caller, double rate, @Int long callStackSize, long callbacks) {
        requireMemprof(caller, "start");
        Memory memory = caller.memory();
        if (callStackSize < 0 || !(rate >= 0 && rate <= 1)) {
            throw Raise.invalidArgument("Gc.Memprof.start");
        }
        Release release = caller.release();
        if (memory.isSampling() && !release.replacesMemprofProfiles()) {
            throw Raise.failure("Gc.Memprof.start: already started.");
        }
        if (memory.isSampling()) {
            // The profile that is replaced first hears of its last samples.
            try (Root waiting = memory.root(callbacks)) {
                caller.poll();
                return begin(caller, rate, callStackSize, waiting.get());
            }
        }
        return begin(caller, rate, callStackSize, callbacks);
    }

    private static long begin(Caller caller, double rate, long callStackSize, long callbacks) {
        Memory memory = caller.memory();
        Release release = caller.release();
        Tracker tracker = caller.state(Tracker.class, Tracker::new);
        MemprofProfile profile =
                new MemprofProfile(tracker, rate, callStackSize, memory.root(callbacks), release.samplesCustomMemory());
        long result = release.hasMemprofProfiles() ? memory.wrap(PROFILE, profile, 1, 0) : Values.UNIT;
        memory.sampler().start(profile);
        return result;
    }

    @Primitive(value = "caml_memprof_is_sampling", since = Release.V5_5)
    static boolean isSampling(Memory memory, long unit) {
        return memory.isSampling() && memory.sampler().listener() != null;
    }

    @Primitive("caml_memprof_stop")
    static void stop(Caller caller, long unit) {
        requireMemprof(caller, "stop");
        boolean profiles = caller.release().hasMemprofProfiles();
        if (profiles) {
            caller.poll();
        }
        if (!(caller.memory().sampler().listener() instanceof MemprofProfile profile)) {
            throw Raise.failure(profiles ? "Gc.Memprof.stop: no profile running." : "Gc.Memprof.stop: not started.");
        }
        if (profiles) {
            profile.status = MemprofProfile.Status.STOPPED;
        } else {
            profile.discard();
        }
    }

    @Primitive(value = "caml_memprof_discard", since = Release.V5_2)
    static void discard(Caller caller, long value) {
        requireMemprof(caller, "discard");
        MemprofProfile profile = caller.memory().unwrap(value, MemprofProfile.class);
        switch (profile.status) {
            case SAMPLING -> throw Raise.failure("Gc.Memprof.discard: profile not stopped.");
            case DISCARDED -> throw Raise.failure("Gc.Memprof.discard: profile already discarded.");
            case STOPPED -> profile.discard();
        }
    }

    private static void requireMemprof(Caller caller, String function) {
        if (!caller.release().hasMemprof()) {
            String module = caller.release().spellsMemprofInLowerCase() ? "Gc.memprof." : "Gc.Memprof.";
            throw Raise.failure(module + function + ": not implemented in multicore");
        }
    }
}
