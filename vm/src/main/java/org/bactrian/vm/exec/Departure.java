package org.bactrian.vm.exec;

import org.bactrian.vm.code.Site;
import org.jspecify.annotations.Nullable;

/**
 * How to turn a compiled frame into an interpreter frame at one place in its code.
 *
 * @param pc where the interpreter goes on
 * @param calleeSlot if the frame is waiting for a call, where the callee's frame starts; else 0
 * @param site the site that an exception passes here, if one can
 * @param saved the slots whose contents the compiled code hands over, in order
 * @param cleared the slots that are dead but that the collector will look at
 * @param frameSize the slots that the frame may use
 */
@SuppressWarnings("ArrayRecordComponent") // Never written, and read on every unwinding.
public record Departure(int pc, int calleeSlot, @Nullable Site site, int[] saved, int[] cleared, int frameSize) {}
