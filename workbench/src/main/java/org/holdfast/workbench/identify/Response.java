package org.holdfast.workbench.identify;

import java.util.Arrays;
import org.holdfast.runtime.model.Matrix;

/**
 * How one output answers the inputs and the loads: y = offset + Σ_j b_j(z) / a(z) u_j.
 *
 * @param denominator a_1 … a_n of a(z) = 1 + a_1 z⁻¹ + …
 * @param numerators [input]: b_1 … b_n of b(z) = b_1 z⁻¹ + …
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Response(double[] denominator, double[][] numerators, double offset) {
  int order() {
    return denominator.length;
  }

  /** The lasting change of y for a unit of an input. */
  double gain(int input) {
    return Arrays.stream(numerators[input]).sum() / (1 + Arrays.stream(denominator).sum());
  }

  /** A signal through 1 / a(z), from rest. */
  static double[] filtered(double[] denominator, double[] signal) {
    double[] out = signal.clone();
    for (int k = 0; k < out.length; k++) {
      for (int i = 0; i < denominator.length && i < k; i++) {
        out[k] -= denominator[i] * out[k - 1 - i];
      }
    }
    return out;
  }

  /** The time constant in steps, of the first order. */
  double lagSteps() {
    return 1 / (1 + denominator[0]);
  }

  /**
   * x⁺ = A x + B u + E w, in which w moves a drift that adds to y and fades by a factor.
   *
   * @param e the one column of E
   */
  record Drifting(Matrix a, Matrix b, Matrix e) {}

  /** The state is y, the differences that it would have with no input or drift, and the drift. */
  Drifting withDrift(double pole) {
    int n = order();
    Matrix companion = Matrix.of(n, n, (i, j) -> j == 0 ? -denominator[i] : j == i + 1 ? 1 : 0);
    Matrix change = companion.minus(Matrix.identity(n));
    Matrix differences = Matrix.zeros(0, n);
    Matrix row = Matrix.of(1, n, (i, j) -> j == 0 ? 1 : 0);
    for (int i = 0; i < n; i++) {
      differences = differences.above(row);
      row = row.times(change);
    }
    // a(1 + δ) = 0 gives the n-th difference from the others.
    double[] shifted = denominator.clone();
    for (int end = n; end > 0; end--) {
      for (int i = 0; i < end; i++) {
        shifted[i] += i == 0 ? 1 : shifted[i - 1];
      }
    }
    Matrix plant =
        Matrix.of(
            n,
            n,
            (i, j) -> (i == j ? 1 : 0) + (i == n - 1 ? -shifted[n - 1 - j] : j == i + 1 ? 1 : 0));
    Matrix e = Matrix.of(n + 1, 1, (i, j) -> i == 0 || i == n ? 1 : 0);
    Matrix onDrift =
        Matrix.of(n + 1, 1, (i, j) -> pole * e.get(i, 0) - (i < n ? plant.get(i, 0) : 0));
    return new Drifting(
        plant.above(Matrix.zeros(1, n)).beside(onDrift),
        differences
            .times(Matrix.of(numerators).transpose())
            .above(Matrix.zeros(1, numerators.length)),
        e);
  }
}
