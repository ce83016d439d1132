package org.holdfast.polytope.exact;

/** Vector arithmetic in plain doubles, with no bound on its error. */
public final class Doubles {
  private Doubles() {}

  public static double dot(double[] u, double[] v) {
    double sum = 0;
    for (int j = 0; j < u.length; j++) {
      sum += u[j] * v[j];
    }
    return sum;
  }

  /** Σ weights[i] rows[i], a vector of the given length. */
  public static double[] combine(double[] weights, double[][] rows, int length) {
    double[] sum = new double[length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < length; j++) {
        sum[j] += weights[i] * rows[i][j];
      }
    }
    return sum;
  }

  public static double length(double[] v) {
    double length = 0;
    for (double entry : v) {
      length = StrictMath.hypot(length, entry);
    }
    return length;
  }
}
