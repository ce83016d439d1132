package org.holdfast.runtime.kernel.loop;

/** Why a step is a fallback or an alarm; the public {@code Cause} has the same order. */
public enum StepCause {
  UNEXPLAINED,
  WILD,
  MISSING,
  BOUND_BROKEN,
  NO_PLAN,
  GAVE_UP,
  NO_SEND_LEFT,
  STALE_PLAN,
  EXPOSED,
  SEND_FAILED,
  LOSSES,
  LATE,
  UNHEARD,
  ROUNDING
}
