package org.holdfast.polytope;

import java.util.List;

/**
 * A closed convex set in R^n, known by its support function. Every set of this library is immutable
 * and may be shared between threads. Empty, flat and unbounded sets are ordinary values.
 */
public interface ConvexSet {
  /** The number of coordinates, n. */
  int dimension();

  /** sup {d'x : x in the set}: +∞ where the set is unbounded along d, and -∞ if it is empty. */
  double support(double[] direction);

  /** The Minkowski sum {x + y : x in this set, y in the other}, lazily: nothing is computed. */
  default ConvexSet plus(ConvexSet other) {
    return sum(dimension(), List.of(this, other));
  }

  /** The image {M x : x in this set}, lazily. M has one column per coordinate, and any rank. */
  default ConvexSet map(double[][] matrix) {
    return new LazyImage(matrix, this);
  }

  /** The smallest box around the set. */
  default Box boundingBox() {
    int n = dimension();
    double[] min = new double[n];
    double[] max = new double[n];
    for (int j = 0; j < n; j++) {
      double[] axis = new double[n];
      axis[j] = 1;
      max[j] = support(axis);
      axis[j] = -1;
      min[j] = 0 - support(axis);
    }
    return Box.of(min, max);
  }

  /** The lazy Minkowski sum of any number of sets; of none, it is the origin. */
  static ConvexSet sum(int dimension, List<? extends ConvexSet> terms) {
    return new LazySum(dimension, terms);
  }
}
