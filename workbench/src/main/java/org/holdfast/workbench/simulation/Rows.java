package org.holdfast.workbench.simulation;

/** Algebra on plain arrays, for the loops that run a million times. */
final class Rows {
  private Rows() {}

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  /** Overwrites the product, which must not be the vector. */
  static void multiply(double[][] matrix, double[] vector, double[] product) {
    for (int i = 0; i < product.length; i++) {
      product[i] = dot(matrix[i], vector);
    }
  }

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
