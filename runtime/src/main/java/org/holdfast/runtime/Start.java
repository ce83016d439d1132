package org.holdfast.runtime;

/** Whether the controller can start from a state. */
public enum Start {
  /** A safe plan exists. */
  FEASIBLE,
  /** No safe plan exists. */
  INFEASIBLE,
  /** The search gave up; a plan may exist. */
  UNDECIDED
}
