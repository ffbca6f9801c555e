package org.bactrian.vm.exec;

/** Sees each OCaml instruction before it runs. */
public interface Tracer {
    void instruction(int position);
}
