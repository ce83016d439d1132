package org.holdfast.runtime.model;

/**
 * A limit on sending, as a finite automaton whose states are numbered from 0. The longest gap
 * between sends is not part of the rule; see {@link Problem.Network#maxInterval()}.
 */
public sealed interface TrafficRule permits TokenBucket, DisjointWindow, SlidingWindow, BusSlots {
  /** What {@link #next} returns for a send that the rule forbids. */
  int FORBIDDEN = -1;

  /** The number of states. */
  int states();

  /** The state of an idle network: a full bucket, or an empty window. */
  int idle();

  /** The state after one step, or {@link #FORBIDDEN}. Staying quiet is always allowed. */
  int next(int state, boolean send);

  /** M: the shortest period at which the rule lets one send for ever. */
  int period();

  /** What is left to spend in a state: tokens, or sends in the window. */
  int level(int state);
}
