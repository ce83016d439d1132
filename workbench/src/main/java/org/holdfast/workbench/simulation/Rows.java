package org.holdfast.workbench.simulation;

/** Algebra on plain arrays, for the loops that run a million times. */
final class Rows {
  private Rows() {}

  static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }

  /** (x - centre)' weight (x - centre). */
  static double squaredDistance(double[][] weight, double[] x, double[] centre) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x.length; j++) {
        sum += (x[i] - centre[i]) * weight[i][j] * (x[j] - centre[j]);
      }
    }
    return sum;
  }
}
