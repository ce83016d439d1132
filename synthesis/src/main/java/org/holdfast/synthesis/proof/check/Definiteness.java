package org.holdfast.synthesis.proof.check;

import org.holdfast.runtime.model.Matrix;
import org.holdfast.synthesis.proof.Proof.Condition;

/** Decides whether a matrix is symmetric and positive, by Bareiss's exact elimination. */
public final class Definiteness {
  private final Runnable tick;

  /** The tick is run between rows, since large matrices with long entries take a while. */
  Definiteness(Runnable tick) {
    this.tick = tick;
  }

  /** Whether upper - lower is symmetric and positive semidefinite, exactly. */
  public static boolean dominates(Matrix upper, Matrix lower) {
    ExactMatrix gap = ExactMatrix.of(upper).minus(ExactMatrix.of(lower));
    return new Definiteness(() -> {}).semidefinite("", gap, gap).holds();
  }

  Condition definite(String name, ExactMatrix matrix) {
    return decide(name, matrix, matrix, 1);
  }

  /** The margin is the least pivot as a part of the same diagonal entry of the scale. */
  Condition semidefinite(String name, ExactMatrix matrix, ExactMatrix scale) {
    return decide(name, matrix, scale, 0);
  }

  private Condition decide(String name, ExactMatrix matrix, ExactMatrix scale, int leastSign) {
    int n = matrix.height();
    Exact[][] rest = new Exact[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        rest[i][j] = matrix.get(i, j);
        if (rest[i][j].minus(matrix.get(j, i)).signum() != 0) {
          return new Condition(name, false, null, null);
        }
      }
    }
    // The rest is the Schur complement times the last positive pivot, so it has the same signs.
    Exact last = Exact.ONE;
    double margin = Double.POSITIVE_INFINITY;
    for (int k = 0; k < n; k++) {
      Exact pivot = rest[k][k];
      Exact size = scale.get(k, k).signum() == 0 ? Exact.ONE : scale.get(k, k).abs();
      margin = Math.min(margin, pivot.approximateOver(last.times(size)));
      if (pivot.signum() < leastSign) {
        return new Condition(name, false, margin, null);
      }
      for (int i = k + 1; i < n; i++) {
        tick.run();
        if (pivot.signum() == 0 && rest[k][i].signum() != 0) {
          return new Condition(name, false, null, null);
        }
        for (int j = i; j < n && pivot.signum() > 0; j++) {
          rest[i][j] = pivot.times(rest[i][j]).minus(rest[k][i].times(rest[k][j])).over(last);
        }
      }
      last = pivot.signum() > 0 ? pivot : last;
    }
    return new Condition(name, true, margin, null);
  }
}
