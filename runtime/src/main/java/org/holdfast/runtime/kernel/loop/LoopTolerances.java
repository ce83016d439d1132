package org.holdfast.runtime.kernel.loop;

/** The tolerances of a step outside the search. */
public final class LoopTolerances {
  /** Anything larger is a fault of the sensor or the caller, and its square could overflow. */
  public static final double LARGEST = 1e100;

  /** The rounding of a sum, relative to its terms. It errs towards no alarm. */
  public static final double ROUNDING = 1e-14;

  /**
   * How far outside a set, relative to its size, a residual or an observer's error counts as
   * inside. It errs towards no alarm, and stays far below the 1e-7 that plans keep free.
   */
  public static final double SLACK = 1e-9;

  /** What is kept of a move that ends on a bound. It errs inwards, by more than the rounding. */
  static final double JUST_INSIDE = 1 - 1e-12;

  /** The same for a guessed disturbance, which may move by a tenth of {@link #SLACK}. */
  static final double DRAWN_IN = 1 - SLACK / 10;

  /** Stands in for a size of 0 that must be divided by. */
  public static final double TINY = 1e-150;

  private LoopTolerances() {}

  static double clamp(double value) {
    return Math.max(-LARGEST, Math.min(LARGEST, value));
  }

  /** Whether no entry is NaN or infinite. */
  static boolean allFinite(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      if (!Double.isFinite(values[i])) {
        return false;
      }
    }
    return true;
  }

  /** Whether every entry is a number no larger than {@link #LARGEST}. */
  static boolean allInRange(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      if (!(Math.abs(values[i]) <= LARGEST)) {
        return false;
      }
    }
    return true;
  }
}
