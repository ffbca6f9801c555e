package org.bactrian.vm.exec;

/**
 * How to turn a compiled frame into an interpreter frame at one place in its code. It is plain data, and its offsets count
 * from the start of the function's translation.
 *
 * @param offset the instruction that the frame is at, whose site an exception passes
 * @param resumption where the interpreter goes on: at that instruction, or after it if it is a call under way
 * @param calleeSlot if the frame is waiting for a call, where the callee's frame starts; else 0
 * @param saved the slots whose contents the compiled code hands over, in order
 * @param cleared the slots that are dead but that the collector will look at
 */
public record Departure(int offset, int resumption, int calleeSlot, int[] saved, int[] cleared) {}
