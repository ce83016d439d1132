package org.holdfast.synthesis.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.holdfast.polytope.lp.LpStatus;
import org.holdfast.polytope.lp.Simplex;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.setup.AxisReach;
import org.holdfast.synthesis.core.Stopped;

/** A bounded polytope in the form that finds its farthest points soonest. Thread-safe. */
public sealed interface Shape extends SupportFunction {
  /** Past so many vertices, a linear program for each query is quicker than their list. */
  int MOST_VERTICES = 5_000;

  /** The quickest form of a bounded set. */
  static Shape of(Halfspaces set) {
    AxisReach box = new AxisReach(set, false);
    return AxisReach.isBox(set) ? new Intervals(box.low, box.high) : slanted(set);
  }

  private static Shape slanted(Halfspaces set) {
    // About the most vertices that so many rows can have (the upper bound theorem).
    double most = 2;
    for (int k = 0; k < set.dimension() / 2; k++) {
      most *= (set.rows() - (set.dimension() + 1) / 2 - k) / (k + 1.0);
    }
    return most <= MOST_VERTICES
        ? around(Polytopes.of(set).toVPolytope().vertices())
        : new Program(Simplex.of(set.dimension(), set.a().toArray(), set.b().toArray()));
  }

  /** The convex hull of some points. */
  static Shape around(double[][] points) {
    Set<Vec> all = Arrays.stream(points).map(Vec::of).collect(Collectors.toSet());
    return new Points(points, all.stream().allMatch(point -> all.contains(point.times(-1))));
  }

  /** The pairs of a point of one set, with so many coordinates, and a point of another. */
  static Shape product(Shape first, int split, Shape second) {
    return first instanceof Intervals one && second instanceof Intervals other
        ? new Intervals(Algebra.joined(one.min, other.min), Algebra.joined(one.max, other.max))
        : new Product(first, split, second);
  }

  /** A point at which the support is reached. The caller must not change it. */
  double[] farthest(double[] direction);

  /** True only if the set is its own mirror image about the origin. */
  default boolean isSymmetric() {
    return false;
  }

  @Override
  default double along(double[] direction) {
    return Algebra.dot(direction, farthest(direction));
  }

  /** An interval for each coordinate. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Intervals(double[] min, double[] max) implements Shape {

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
      return IntStream.range(0, min.length).allMatch(j -> min[j] == -max[j]);
    }
  }

  /** A list of points. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Points(double[][] points, boolean isSymmetric) implements Shape {

    @Override
    public double[] farthest(double[] direction) {
      double[] best = points[0];
      double most = Double.NEGATIVE_INFINITY;
      for (double[] point : points) {
        double value = Algebra.dot(direction, point);
        if (value > most) {
          most = value;
          best = point;
        }
      }
      return best;
    }
  }

  /** A Cartesian product. */
  record Product(Shape first, int split, Shape second) implements Shape {
    @Override
    public double[] farthest(double[] direction) {

      return Algebra.joined(
          first.farthest(Arrays.copyOf(direction, split)),
          second.farthest(Arrays.copyOfRange(direction, split, direction.length)));
    }

    @Override
    public boolean isSymmetric() {
      return first.isSymmetric() && second.isSymmetric();
    }
  }

  /** The convex hull of some sets that hold the origin. */
  record HullOfParts(List<Disturbances> parts) implements Shape {
    @Override
    public double along(double[] direction) {
      double most = 0;
      for (Disturbances part : parts) {
        most = Math.max(most, part.along(direction));
      }
      return most;
    }

    @Override
    public double[] farthest(double[] direction) {
      Disturbances best = parts.get(0);
      double most = Double.NEGATIVE_INFINITY;
      for (Disturbances part : parts) {
        double value = part.along(direction);
        if (value > most) {
          most = value;
          best = part;
        }
      }
      return best.farthest(direction);
    }

    @Override
    public boolean isSymmetric() {
      return parts.stream().allMatch(part -> part.shape().isSymmetric());
    }
  }

  /** Rows, with one linear program for each query. */
  record Program(Simplex simplex) implements Shape {

    @Override
    public synchronized double[] farthest(double[] direction) {
      // A cold start keeps the answer independent of what other threads asked before.
      simplex.startFrom();
      if (simplex.maximize(direction) != LpStatus.OPTIMAL) {
        throw Stopped.byRounding("A linear program over the disturbances failed.");
      }
      return simplex.point();
    }
  }
}
