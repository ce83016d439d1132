package org.holdfast.workbench.geometry;

import java.util.Arrays;
import java.util.stream.Stream;
import org.holdfast.polytope.Box;
import org.holdfast.polytope.HPolytope;
import org.holdfast.polytope.SizeLimitException;
import org.holdfast.polytope.lp.LpStatus;
import org.holdfast.polytope.lp.Simplex;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.setup.AxisReach;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.algebra.Polytopes;

/** A bounded set of rows. A box is known in closed form. */
public final class PolytopeBody implements ConvexBody {
  /** Up to this dimension, listing the vertices once is cheaper than a program for each query. */
  private static final int FEW_DIMENSIONS = 6;

  private final HPolytope polytope;
  private final boolean isBox;
  private final double[] min;
  private final double[] max;
  private final ConvexBody search;

  /**
   * The body of some rows.
   *
   * @param exact whether answers are the set's own vertices, rounded, however flat it is; otherwise
   *     they serve for drawing, and come from a warm-started program in floating point
   * @throws InvalidInputException where the set is unbounded or empty
   */
  public PolytopeBody(Halfspaces set, boolean exact) {
    polytope = Polytopes.of(set);
    isBox = AxisReach.isBox(set);
    Box box = isBox ? boxOf(set) : polytope.boundingBox();
    min = box.min();
    max = box.max();
    if (box.isEmpty() || Double.isInfinite(Algebra.largest(Algebra.minus(max, min)))) {
      throw new InvalidInputException(
          "", "a set of the design is empty or unbounded; 'holdfast verify' names it");
    }
    boolean few = min.length <= FEW_DIMENSIONS;
    search =
        isBox ? this::corner : !exact ? quickSearch(set) : few ? byVertices() : this::exactPoint;
  }

  private double[] corner(double[] direction) {
    double[] point = new double[min.length];
    Arrays.setAll(point, j -> direction[j] >= 0 ? max[j] : min[j]);
    return point;
  }

  private double[] exactPoint(double[] direction) {
    return polytope.supportPoint(direction).orElseThrow();
  }

  private ConvexBody byVertices() {
    try {
      double[][] vertices = polytope.toVPolytope().vertices();
      return direction -> ConvexBody.furthestOf(Stream.of(vertices), direction);
    } catch (SizeLimitException tooMany) {
      return this::exactPoint;
    }
  }

  private ConvexBody quickSearch(Halfspaces set) {
    double[] widths = new double[min.length];
    Arrays.setAll(widths, j -> width(j) > 0 ? width(j) : 1);
    Matrix units = Matrix.diagonal(widths);
    Simplex program = Simplex.of(min.length, set.a().times(units).toArray(), set.b().toArray());
    return direction -> {
      if (program.maximize(units.times(direction)) == LpStatus.OPTIMAL) {
        return units.times(program.point());
      }
      program.startFrom();
      return exactPoint(direction);
    };
  }

  private static Box boxOf(Halfspaces set) {
    AxisReach box = new AxisReach(set, false);
    // A Vec has no negative zero.
    return Box.of(Vec.of(box.low).toArray(), Vec.of(box.high).toArray());
  }

  /** Whether every row bounds a single coordinate. */
  public boolean isBox() {
    return isBox;
  }

  /** The set, with each number read as its binary value, as the proof reads it. */
  public HPolytope polytope() {
    return polytope;
  }

  /** The extent of one coordinate. */
  public double width(int axis) {
    return max[axis] - min[axis];
  }

  @Override
  public double extreme(int n, int axis, int side) {
    return side > 0 ? max[axis] : min[axis];
  }

  @Override
  public double[] furthest(double[] direction) {
    return search.furthest(direction);
  }
}
