package org.holdfast.workbench.geometry;

import java.util.Arrays;
import java.util.List;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;

/**
 * A bounded convex set, known by its furthest point along each direction. Sums and images are lazy.
 * Answers are in floating point and prove nothing. Not for use by several threads.
 */
@FunctionalInterface
public interface Body {
  /** A point of the set that maximises direction'x, as a new array. */
  double[] furthest(double[] direction);

  /** The set of some rows, which must be bounded and not empty. */
  static Body of(Halfspaces set) {
    return new RowBody(set);
  }

  /** The Minkowski sum; of no terms, the origin. */
  static Body sum(List<Body> terms) {
    List<Body> kept = List.copyOf(terms);
    return direction -> {
      double[] sum = new double[direction.length];
      for (Body term : kept) {
        double[] point = term.furthest(direction);
        Arrays.setAll(sum, j -> sum[j] + point[j]);
      }
      return sum;
    };
  }

  /** The image {M x : x in this set}. */
  default Body map(Matrix matrix) {
    Matrix back = matrix.transpose();
    return direction -> matrix.times(furthest(back.times(direction)));
  }

  /** The largest (side 1) or least (side -1) value of one of the set's n coordinates. */
  default double extreme(int n, int axis, int side) {
    double[] direction = new double[n];
    direction[axis] = side;
    return furthest(direction)[axis];
  }
}
