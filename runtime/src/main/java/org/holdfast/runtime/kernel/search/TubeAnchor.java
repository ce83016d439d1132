package org.holdfast.runtime.kernel.search;

import org.holdfast.runtime.kernel.qp.ActiveSet;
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

  /** -Ω, on x̄_0 - x. */
  final DenseRows rows;

  /** Whether Ω is symmetric. Then row count + i is the opposite of row i, and is not kept. */
  private final boolean isMirrored;

  /** x. */
  final double[] state;

  /** The last x̄_0 - x that was measured. */
  private final double[] error;

  /** Takes the rows of -Ω. */
  public TubeAnchor(DenseRows rows, boolean isMirrored) {
    this.rows = rows;
    this.isMirrored = isMirrored;
    state = new double[rows.width];
    error = new double[rows.width];
  }

  /** Measures the rows, for the x̄_0 that begins at {@code at}. */
  void measure(double[] nominal, int at) {
    for (int j = 0; j < error.length; j++) {
      error[j] = nominal[at + j] - state[j];
    }
    rows.measure(error, 0);
  }

  /** The number of rows. */
  int count() {
    return isMirrored ? 2 * rows.count : rows.count;
  }

  /**
   * The measured row that is violated most, or -1. In the solver, row 0 is number {@code first}.
   */
  int mostViolated(ActiveSet solver, int first) {
    int worst = -1;
    double most = 0;
    for (int row = 0; row < rows.count; row++) {
      double excess = reach(row) - rows.bound[row];
      if (excess > most * rows.scale[row] && excess > Precision.TOLERATED * rows.size(row)) {
        int index = isMirrored && rows.product[row] < 0 ? rows.count + row : row;
        if (!solver.isSettled(first + index)) {
          most = excess / rows.scale[row];
          worst = index;
        }
      }
    }
    return worst;
  }

  private double reach(int row) {
    return isMirrored ? Math.abs(rows.product[row]) : rows.product[row];
  }

  /** Writes a row on x̄_0, which begins at {@code at}. */
  void copy(int index, double[] into, int at) {
    rows.copy(index % rows.count, into, at);
    for (int j = 0; j < rows.width && index >= rows.count; j++) {
      into[at + j] = -into[at + j];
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

  /** Moves the measured x̄_0 by the hair that rounding may have left it outside its rows. */
  void settle(double[] start) {
    double gauge = gauge();
    if (gauge > 1 - Precision.SHRINK / 2) {
      for (int j = 0; j < error.length; j++) {
        start[j] = state[j] + error[j] * (1 - Precision.SHRINK) / gauge;
      }
    }
  }

  /** The least multiple of Ω that holds the measured x - x̄_0. */
  double gauge() {
    double gauge = 0;
    for (int row = 0; row < rows.count; row++) {
      if (reach(row) > gauge * rows.limit[row]) {
        gauge = reach(row) / rows.limit[row];
      }
    }
    return gauge;
  }
}
