package org.bactrian.gc.policy;

/**
 * How a heap starts.
 *
 * @param minorWords the size of each domain's minor heap
 * @param initialWords the first size of the major heap, or 0 for the default
 * @param maximumWords the cap on the whole heap, or 0 for none
 * @param verify whether to check every invariant after each collection
 * @param stress whether to collect at every safepoint and poison what is freed
 */
public record HeapSettings(int minorWords, long initialWords, long maximumWords, boolean verify, boolean stress) {}
