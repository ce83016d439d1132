package org.holdfast.runtime.kernel.search;

/** Draws in a target that is so far away that its rounding would drown the bounds. */
public final class TargetRange {
  // Each time that rounding spoils a plan, the target comes nearer by a factor, down to so many
  // reaches. It then still lies beyond all that can be reached.
  private static final double STRIDE = 100;
  private static final double NEAREST = 4;

  /** For each tracked quantity, about how far the plant can go; 0 where that is not known. */
  private final double[] reach;

  /** The farthest target that is taken as it is. */
  private final double[] farthest;

  // In reaches: this step's further limit, and the farthest target that has passed it.
  private double limit;
  private double passed;

  /** Keeps the distances. */
  public TargetRange(double[] reach, double[] farthest) {
    this.reach = reach;
    this.farthest = farthest;
    reset();
  }

  /** Begins a step. */
  void reset() {
    limit = Double.POSITIVE_INFINITY;
    passed = 0;
  }

  /** Lowers this step's limit; false where no target was far enough to be the cause. */
  boolean drawNearer() {
    boolean far = passed > 2 * NEAREST;
    limit = far ? Math.max(passed / STRIDE, NEAREST) : limit;
    passed = 0;
    return far;
  }

  /** Puts the operating point in the place of every target, for the rest of this step. */
  void drawHome() {
    limit = 0;
  }

  /** The factor, at most 1, by which to scale the target that begins at {@code at}. */
  double kept(double[] targets, int at) {
    double kept = limit > 0 ? 1 : 0;
    double reaches = 0;
    for (int i = 0; i < reach.length; i++) {
      if (reach[i] > 0) {
        double distance = Math.abs(targets[at + i]);
        double most = Math.min(farthest[i], limit * reach[i]);
        kept = kept * distance > most ? most / distance : kept;
        reaches = Math.max(reaches, distance / reach[i]);
      }
    }
    passed = Math.max(passed, kept * reaches);
    return kept;
  }
}
