package org.bactrian.vm.exec;

import org.bactrian.vm.code.Fragment;

/** Sees each OCaml instruction before it runs. */
public interface Tracer {
    void instruction(Fragment fragment, int position);
}
