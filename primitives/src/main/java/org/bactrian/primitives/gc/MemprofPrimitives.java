package org.bactrian.primitives.gc;

import org.bactrian.gc.CustomOperations;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Values;
import org.bactrian.loader.Release;
import org.bactrian.primitives.Int;
import org.bactrian.primitives.Machine;
import org.bactrian.primitives.Primitive;
import org.bactrian.primitives.Raise;

/** {@code Gc.Memprof}. Before OCaml 5 a profile has no value of its own, and stopping it discards it. */
final class MemprofPrimitives {
    private static final CustomOperations PROFILE = () -> "_memprof";

    private MemprofPrimitives() {}

    @Primitive("caml_memprof_start")
    static long start(Machine machine, double rate, @Int long callStackSize, long callbacks) {
        requireMemprof(machine, "start");
        Memory memory = machine.memory();
        if (callStackSize < 0 || !(rate >= 0 && rate <= 1)) {
            throw Raise.invalidArgument("Gc.Memprof.start");
        }
        if (memory.isSampling()) {
            throw Raise.failure("Gc.Memprof.start: already started.");
        }
        Release release = machine.release();
        Tracker tracker = machine.state(Tracker.class, Tracker::new);
        Profile profile =
                new Profile(tracker, rate, callStackSize, memory.root(callbacks), release.samplesCustomMemory());
        long result = release.hasMemprofProfiles() ? memory.wrap(PROFILE, profile, 1, 0) : Values.UNIT;
        memory.sampler().start(profile);
        return result;
    }

    @Primitive("caml_memprof_stop")
    static void stop(Machine machine, long unit) {
        requireMemprof(machine, "stop");
        boolean profiles = machine.release().hasMemprofProfiles();
        if (profiles) {
            machine.poll();
        }
        if (!(machine.memory().sampler().listener() instanceof Profile profile)) {
            throw Raise.failure(profiles ? "Gc.Memprof.stop: no profile running." : "Gc.Memprof.stop: not started.");
        }
        if (profiles) {
            profile.status = Profile.Status.STOPPED;
        } else {
            profile.discard();
        }
    }

    @Primitive(value = "caml_memprof_discard", since = Release.V5_2)
    static void discard(Machine machine, long value) {
        requireMemprof(machine, "discard");
        Profile profile = machine.memory().unwrap(value, Profile.class);
        switch (profile.status) {
            case SAMPLING -> throw Raise.failure("Gc.Memprof.discard: profile not stopped.");
            case DISCARDED -> throw Raise.failure("Gc.Memprof.discard: profile already discarded.");
            case STOPPED -> profile.discard();
        }
    }

    private static void requireMemprof(Machine machine, String function) {
        if (!machine.release().hasMemprof()) {
            throw Raise.failure("Gc.memprof." + function + ": not implemented in multicore");
        }
    }
}
