package org.holdfast.synthesis.core;

import java.util.Map;
import org.holdfast.polytope.lp.LpStatus;
import org.holdfast.polytope.lp.Simplex;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.synthesis.Diagnosis;

/** A bounded polytope in the form that finds its farthest points soonest. Thread-safe. */
public sealed interface Shape extends Support {
  /** The quickest form of a bounded set. */
  static Shape of(Halfspaces set) {
    int n = set.dimension();
    double[] min = Vectors.filled(n, Double.NEGATIVE_INFINITY);
    double[] max = Vectors.filled(n, Double.POSITIVE_INFINITY);
    for (int row = 0; row < set.rows(); row++) {
      int axis = set.axisOf(row);
      if (axis < 0) {
        return new Program(set);
      }
      double side = set.b().get(row) / set.a().get(row, axis);
      if (set.a().get(row, axis) > 0) {
        max[axis] = Math.min(max[axis], side);
      } else {
        min[axis] = Math.max(min[axis], side);
      }
    }
    return new Box(min, max);
  }

  /** A point at which the support is reached. The caller must not change it. */
  double[] farthest(double[] direction);

  /** True only if the set is its own mirror image about the origin. */
  default boolean isSymmetric() {
    return false;
  }

  @Override
  default double along(double[] direction) {
    return Vectors.dot(direction, farthest(direction));
  }

  /** An interval for each coordinate. */
  final class Box implements Shape {
    private final double[] min;
    private final double[] max;

    private Box(double[] min, double[] max) {
      this.min = min;
      this.max = max;
    }

    @Override
    public double along(double[] direction) {
      double sum = 0;
      for (int j = 0; j < min.length; j++) {
        sum += direction[j] * (direction[j] < 0 ? min[j] : max[j]);
      }
      return sum;
    }

    @Override
    public double[] farthest(double[] direction) {
      double[] corner = new double[min.length];
      for (int j = 0; j < min.length; j++) {
        corner[j] = direction[j] < 0 ? min[j] : max[j];
      }
      return corner;
    }

    @Override
    public boolean isSymmetric() {
      for (int j = 0; j < min.length; j++) {
        if (min[j] != -max[j]) {
          return false;
        }
      }
      return true;
    }
  }

  /** Rows, with one linear program for each query. */
  final class Program implements Shape {
    private final Simplex simplex;

    private Program(Halfspaces set) {
      simplex = Simplex.of(set.dimension(), set.a().toArray(), set.b().toArray());
    }

    @Override
    public synchronized double[] farthest(double[] direction) {
      // A cold start keeps the answer independent of what other threads asked before.
      simplex.startFrom();
      if (simplex.maximize(direction) != LpStatus.OPTIMAL) {
        throw new Refusal(
            Diagnosis.Cause.NUMERICAL, "A linear program over the disturbances failed.", Map.of());
      }
      return simplex.point();
    }
  }
}
