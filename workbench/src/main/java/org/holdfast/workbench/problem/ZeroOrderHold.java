package org.holdfast.workbench.problem;

import java.util.Arrays;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Matrix;

/**
 * The discrete plant that a continuous one becomes when its input is held over each step. Only the
 * four basic operations are used, in a fixed order, so every machine gives the same bits.
 *
 * @param a exp(A dt)
 * @param b the integral of exp(A t) B over a step
 */
record ZeroOrderHold(Matrix a, Matrix b) {
  /** With a norm below 1/4, the first term left out is below 1e-22. */
  private static final int TERMS = 15;

  static ZeroOrderHold of(Matrix a, Matrix b, double dt) {
    int halvings = Math.max(0, Math.getExponent(norm(a) * dt) + 3);
    double step = Math.scalb(dt, -halvings);
    Matrix small = a.times(step);
    Matrix identity = Matrix.identity(a.rows());
    // I + X/2! + X²/3! + ..., by Horner's rule.
    Matrix series = identity;
    for (int k = TERMS; k >= 2; k--) {
      series = identity.plus(divided(small.times(series), k));
    }
    // Squaring exp(X) - I, not exp(X), keeps slow modes accurate beside fast ones.
    Matrix change = small.times(series);
    Matrix held = series.times(b.times(step));
    for (int k = 0; k < halvings && Double.isFinite(norm(change)); k++) {
      held = held.times(2).plus(change.times(held));
      change = change.times(2).plus(change.times(change));
    }
    if (!Double.isFinite(norm(change) + norm(held))) {
      throw new InvalidInputException(
          "plant.dt", "is too long for plant.A: one step overflows; check the units");
    }
    return new ZeroOrderHold(identity.plus(change), held);
  }

  private static Matrix divided(Matrix m, int divisor) {
    return Matrix.of(m.rows(), m.columns(), (i, j) -> m.get(i, j) / divisor);
  }

  private static double norm(Matrix m) {
    return Arrays.stream(m.toArray())
        .mapToDouble(row -> Arrays.stream(row).reduce(0, (sum, x) -> sum + Math.abs(x)))
        .reduce(0, Math::max);
  }
}
