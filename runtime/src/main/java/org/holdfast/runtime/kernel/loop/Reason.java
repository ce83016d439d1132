package org.holdfast.runtime.kernel.loop;

import org.holdfast.runtime.kernel.Dense;

/** The cause of the last fallback or alarm, what it is about, and by how much. */
public final class Reason {
  /** Stands for no subject. */
  public static final int NOTHING = -1;

  StepCause cause = StepCause.NO_PLAN;

  /** An entry of the measurement; past those, a row of the bounds. */
  int subject = NOTHING;

  /** In the subject's units; NaN where there is none. */
  double amount = Double.NaN;

  private final int measurements;
  private final double[][] normals;
  private final double[] bounds;
  private final double[] pair;

  /** For the bounds that a fault can break, as rows on the absolute (x, u) of some size. */
  public Reason(int measurements, double[][] normals, double[] bounds, int size) {
    this.measurements = measurements;
    this.normals = normals;
    this.bounds = bounds;
    pair = new double[size];
  }

  void set(StepCause why, int about, double by) {
    cause = why;
    subject = about;
    amount = by;
  }

  void setCause(StepCause why) {
    set(why, NOTHING, Double.NaN);
  }

  /**
   * Where the cause is only that no plan answers for the plant, names the bound that is broken now,
   * or else the first that the recovery will break.
   *
   * @param acting this step's input, as a deviation from {@code resting}
   */
  void nameBound(Loop loop, double[] acting, double[] resting) {
    boolean searched = cause == StepCause.NO_PLAN || cause == StepCause.GAVE_UP;
    if (!searched && cause != StepCause.NO_SEND_LEFT && cause != StepCause.EXPOSED) {
      return;
    }
    int states = loop.states();
    for (int j = 0; j < pair.length; j++) {
      pair[j] = j < states ? loop.estimate(j) : resting[j - states] + acting[j - states];
    }
    if (findsBrokenRow()) {
      cause = StepCause.BOUND_BROKEN;
      return;
    }
    for (int step = 0; searched && step < loop.horizon(); step++) {
      for (int j = 0; j < pair.length; j++) {
        pair[j] = j < states ? loop.plannedState(step, j) : loop.plannedInput(step, j - states);
      }
      searched = !findsBrokenRow();
    }
  }

  private boolean findsBrokenRow() {
    for (int row = 0; row < bounds.length; row++) {
      double excess = Dense.dot(normals[row], pair, 0) - bounds[row];
      if (excess > LoopTolerances.SLACK * (bounds[row] == 0 ? 1 : Math.abs(bounds[row]))) {
        subject = measurements + row;
        amount = excess;
        return true;
      }
    }
    return false;
  }
}
