package org.bactrian.vm.code;

/**
 * The block that an instruction allocates: some constant words, and then the contents of some slots.
 *
 * <p>The dispatch loop has its own short cuts to these blocks. Everything else builds them from this description.
 */
public record NewBlock(int tag, long[] constants, int[] slots) {
    public int wosize() {
        return constants.length + slots.length;
    }
}
