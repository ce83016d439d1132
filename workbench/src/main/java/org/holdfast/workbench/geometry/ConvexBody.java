package org.holdfast.workbench.geometry;

import static java.util.Comparator.comparingDouble;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.plan.LazySet;
import org.holdfast.synthesis.algebra.Algebra;

/**
 * A bounded convex set, known by its furthest point along each direction. Sums and images are lazy.
 * Answers are in floating point and prove nothing. Not for use by several threads.
 */
@FunctionalInterface
public interface ConvexBody {
  /** A point of the set that maximises direction'x, as a new array. */
  double[] furthest(double[] direction);

  /** The set of some rows, which must be bounded and not empty. */
  static ConvexBody of(Halfspaces set) {
    return new PolytopeBody(set, false);
  }

  /** A set of the planning model. {@code leaves} gives the body of each polytope in its formula. */
  static ConvexBody of(LazySet set, Function<Halfspaces, ConvexBody> leaves) {
    if (set instanceof LazySet.Image image) {
      return leaves.apply(image.set()).map(image.map());
    } else if (set instanceof LazySet.Hull hull) {
      List<ConvexBody> parts = hull.parts().stream().map(part -> of(part, leaves)).toList();
      return direction ->
          furthestOf(parts.stream().map(part -> part.furthest(direction)), direction);
    }
    return sum(set.terms().stream().map(term -> of(term, leaves)).toList());
  }

  /** The first of some points that lies furthest along a direction, as a new array. */
  static double[] furthestOf(Stream<double[]> points, double[] direction) {
    return points
        .max(comparingDouble(point -> Algebra.dot(direction, point)))
        .orElseThrow()
        .clone();
  }

  /** The Minkowski sum; of no terms, the origin. */
  static ConvexBody sum(List<ConvexBody> terms) {
    return direction -> {
      double[] sum = new double[direction.length];
      terms.forEach(term -> Algebra.add(sum, 1, term.furthest(direction)));
      return sum;
    };
  }

  /** The image {M x : x in this set}. */
  default ConvexBody map(Matrix matrix) {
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
