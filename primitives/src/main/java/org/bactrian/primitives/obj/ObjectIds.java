package org.bactrian.primitives.obj;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.bactrian.primitives.spi.Caller;

/** The numbers that tell objects apart, and exception constructors too. */
public final class ObjectIds {
    private static final Function<Caller, ObjectIds> FACTORY = new Function<>() {
        @Override
        public ObjectIds apply(Caller caller) {
            return new ObjectIds();
        }
    };

    private final AtomicLong next = new AtomicLong();

    private ObjectIds() {}

    /** A number, without its tag, that this machine has not given out before. */
    public static long fresh(Caller caller) {
        return caller.state(ObjectIds.class, FACTORY).next.getAndIncrement();
    }
}
