package org.bactrian.loader.verify;

/**
 * What the {@link Verifier} learnt of one function. The arrays run in parallel and belong to the caller.
 *
 * @param arity the number of arguments, or zero for top-level code
 * @param maxDepth the most stack words that the function holds between two instructions
 * @param positions the instructions that can be reached, in ascending order
 * @param depths the stack words before each instruction, arguments included
 * @param targets whether a branch, a switch or an exception leads to the instruction
 */
public record FunctionShape(int arity, int maxDepth, int[] positions, int[] depths, boolean[] targets) {}
