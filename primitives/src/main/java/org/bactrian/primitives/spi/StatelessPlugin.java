package org.bactrian.primitives.spi;

import java.io.DataInput;
import java.io.DataOutput;

/** A library that keeps nothing for a machine, so that there is nothing to save. */
public interface StatelessPlugin extends Plugin {
    @Override
    default void save(DataOutput output) {}

    @Override
    default void restore(DataInput input) {}
}
