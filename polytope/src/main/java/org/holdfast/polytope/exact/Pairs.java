package org.holdfast.polytope.exact;

/** An array of numbers that are each the sum of two doubles, for about 106 bits of precision. */
final class Pairs {
  final double[] high;
  final double[] low;

  Pairs(int length) {
    high = new double[length];
    low = new double[length];
  }

  /** Adds (a + aLow)(b + bLow) to one entry. */
  void addProduct(int index, double a, double aLow, double b, double bLow) {
    double product = a * b;
    double sum = high[index] + product;
    double part = sum - high[index];
    double lost = (high[index] - (sum - part)) + (product - part);
    double rest = lost + low[index] + (Math.fma(a, b, -product) + (a * bLow + aLow * b));
    high[index] = sum + rest;
    part = high[index] - sum;
    low[index] = (sum - (high[index] - part)) + (rest - part);
  }

  /** Divides every entry by (b + bLow). */
  void divide(double b, double bLow) {
    for (int j = 0; j < high.length; j++) {
      double first = high[j] / b;
      double second = (Math.fma(-first, b, high[j]) + low[j] - first * bLow) / b;
      high[j] = first + second + 0.0;
      low[j] = second - (high[j] - first);
    }
  }
}
