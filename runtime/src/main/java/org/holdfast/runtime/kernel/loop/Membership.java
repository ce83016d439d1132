package org.holdfast.runtime.kernel.loop;

import org.holdfast.runtime.kernel.Dense;
import org.jspecify.annotations.Nullable;

/**
 * Tests whether a residual lies in its set, up to the rounding in the residual.
 *
 * <p>It is explained once a point of the set is found near it, and unexplained only once a
 * direction separates the two. Both use the set's exact vertices, so they hold for flat sets too.
 * Otherwise it is doubtful, which raises no alarm unless the plan fails its audit. For a slanted
 * set with too many vertices the rows decide; if that set also has an E, a margin or variants, a
 * residual beyond it is only doubtful.
 */
public final class Membership {
  private final Preimage preimage;
  private final boolean decisive;
  private final @Nullable NearestPoint search;
  private final double[] margin;
  private final double[] slack;
  private final double[] tolerance;
  private final double[] low;
  private final double[] high;

  // Of the last unexplained residual: the entry to blame, and the least by which it is too high.
  int culprit;
  double excess;

  /** Roughly the multiplications of searches since the caller last set this to 0. */
  int work;

  /**
   * A set that holds E D plus a box.
   *
   * @param decisive whether a residual that the preimage does not explain breaks a row of the set
   * @param search null where it is not needed, or the set has too many vertices
   * @param margin the half-widths of that box
   * @param slack how far outside each entry still counts as inside; positive
   * @param low the least of each entry in the set, or less
   * @param high the greatest, or more
   */
  public Membership(
      Preimage preimage,
      boolean decisive,
      @Nullable NearestPoint search,
      double[] margin,
      double[] slack,
      double[] low,
      double[] high) {
    this.preimage = preimage;
    this.decisive = decisive;
    this.search = search;
    this.margin = margin;
    this.slack = slack;
    this.low = low;
    this.high = high;
    tolerance = new double[slack.length];
  }

  Reading check(double[] residual, double[] rounding) {
    for (int i = 0; i < slack.length; i++) {
      tolerance[i] = slack[i] + rounding[i];
    }
    if (preimage.explains(residual, margin, tolerance)) {
      return Reading.EXPLAINED;
    }
    Reading reading = decisive ? Reading.UNEXPLAINED : Reading.DOUBTFUL;
    if (search != null) {
      reading = search.locate(residual, tolerance);
      work += search.work;
    }
    if (reading == Reading.UNEXPLAINED) {
      blame(residual);
    }
    return reading;
  }

  /** The entry that is furthest out of its range; else the one that most separates the residual. */
  private void blame(double[] residual) {
    culprit = Reason.NOTHING;
    excess = Double.NaN;
    double most = 0;
    for (int i = 0; i < residual.length; i++) {
      double beyond = residual[i] - Dense.clip(residual[i], low[i], high[i]);
      if (Math.abs(beyond) > tolerance[i] && Math.abs(beyond) > most * tolerance[i]) {
        most = Math.abs(beyond) / tolerance[i];
        culprit = i;
        excess = beyond;
      }
    }
    if (search == null || culprit != Reason.NOTHING) {
      return;
    }
    for (int i = 0; i < residual.length; i++) {
      if (Math.abs(search.direction[i]) * tolerance[i] > most) {
        most = Math.abs(search.direction[i]) * tolerance[i];
        culprit = i;
        excess = search.separation / search.direction[i];
      }
    }
  }
}
