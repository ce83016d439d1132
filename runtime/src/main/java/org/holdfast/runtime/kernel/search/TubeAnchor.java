package org.holdfast.runtime.kernel.search;

import org.holdfast.runtime.kernel.qp.DenseRows;
import org.holdfast.runtime.kernel.qp.Precision;

/** A rigid tube's tie between the state and the plan: x - x̄_0 lies in Ω. */
public final class TubeAnchor {
  /**
   * Synthesis leaves a hair between X̄ ⊕ Ω and X, where a state would find no x̄_0. For a state
   * that keeps a bound and is this near it, the row on x̄_0 gives way by twice as much. It must
   * exceed that hair; the state itself is known to be inside, and no later step relies on the row.
   */
  private static final double ON_THE_BOUND = 1e-4;

  /** -Ω, on x̄_0; its limits move by the part that x contributes. */
  final DenseRows rows;

  private final double[] error;

  /** Takes the rows of -Ω. */
  public TubeAnchor(DenseRows rows) {
    this.rows = rows;
    error = new double[rows.width];
  }

  void turnTo(double[] state) {
    rows.measure(state, 0);
    for (int row = 0; row < rows.count; row++) {
      rows.move(row, rows.product[row]);
    }
  }

  /** Makes room for a state that is on a bound, and says whether it is. */
  static boolean giveWay(double[] state, StageRows stage, double[] firstBounds) {
    boolean given = false;
    for (int row = 0; row < stage.stateEnd; row++) {
      double room = stage.untightened[row] - stage.value(row, state, 0);
      double hair = ON_THE_BOUND * stage.untightened[row];
      if (room >= -stage.leeway[row] && room < hair && stage.limit[row] < stage.untightened[row]) {
        firstBounds[row] += 2 * hair;
        given = true;
      }
    }
    return given;
  }

  /** Moves a freely chosen x̄_0 by the hair that rounding may have left it outside its rows. */
  void settle(double[] state, double[] start) {
    double gauge = gauge(state, start);
    if (gauge > 1 - Precision.SHRINK / 2) {
      for (int j = 0; j < error.length; j++) {
        start[j] = state[j] + error[j] * (1 - Precision.SHRINK) / gauge;
      }
    }
  }

  /** The least multiple of Ω that holds state - nominal. */
  double gauge(double[] state, double[] nominal) {
    for (int j = 0; j < error.length; j++) {
      error[j] = nominal[j] - state[j];
    }
    rows.measure(error, 0);
    double gauge = 0;
    for (int row = 0; row < rows.count; row++) {
      if (rows.product[row] > gauge * rows.limit[row]) {
        gauge = rows.product[row] / rows.limit[row];
      }
    }
    return gauge;
  }
}
