package org.holdfast.workbench.problem;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.holdfast.polytope.SizeLimitException;
import org.holdfast.polytope.VPolytope;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.synthesis.algebra.Algebra;

/** Turns vertices into rows, and rounds to the side that is safe for the set's use. */
final class VertexSets {
  /** Well above the error of a computed normal, and well below anything that a user would see. */
  private static final double HAIR = 1e-11;

  enum Side {
    INSIDE,
    OUTSIDE
  }

  /** The rows of a box first, in the order that bounds give, so both forms give the same design. */
  private static final Comparator<double[]> ORDER =
      Comparator.<double[]>comparingLong(row -> Arrays.stream(row).filter(x -> x != 0).count())
          .thenComparing((p, q) -> Arrays.compare(magnitudes(q), magnitudes(p)))
          .thenComparing((p, q) -> Arrays.compare(q, p));

  private VertexSets() {}

  static Halfspaces hull(Value value, Matrix vertices, Side side) {
    double[][] points = vertices.toArray();
    Arrays.sort(points, Arrays::compare);
    Matrix sorted = Matrix.of(points);
    List<double[]> normals = new ArrayList<>();
    for (double[] normal : facets(value, points)) {
      double largest = Algebra.largest(normal);
      normals.add(Arrays.stream(normal).map(x -> x / largest + 0.0).toArray());
    }
    double[][] rows = normals.stream().sorted(ORDER).toArray(double[][]::new);
    double[] offsets = new double[rows.length];
    Arrays.setAll(offsets, i -> offset(rows[i], sorted.times(rows[i]), points, side));
    return Halfspaces.of(vertices.columns(), rows, offsets);
  }

  private static double[][] facets(Value value, double[][] points) {
    try {
      return VPolytope.of(points[0].length, points).toHPolytope(Limits.PROBLEM_ROWS).a();
    } catch (SizeLimitException e) {
      throw value.fault(String.valueOf(e.getMessage()));
    }
  }

  private static double[] magnitudes(double[] row) {
    return Arrays.stream(row).map(Math::abs).toArray();
  }

  /** The exact support of the points along a normal, rounded. */
  private static double offset(double[] normal, double[] heights, double[][] points, Side side) {
    double top = Arrays.stream(heights).max().orElseThrow();
    double hair = 0;
    for (double[] point : points) {
      for (int j = 0; j < normal.length; j++) {
        hair = Math.max(hair, HAIR * Math.abs(normal[j] * point[j]));
      }
    }
    List<BigDecimal> touching = new ArrayList<>();
    for (int i = 0; i < points.length; i++) {
      if (heights[i] >= top - hair) {
        touching.add(exactProduct(normal, points[i]));
      }
    }
    BigDecimal most = touching.stream().max(Comparator.naturalOrder()).orElseThrow();
    double rounded = most.doubleValue();
    int error = new BigDecimal(rounded).compareTo(most);
    if (side == Side.OUTSIDE) {
      // Typed in decimals, a flat set misses the origin that it was meant to pass through.
      return rounded < 0 && rounded >= -hair ? 0 : error < 0 ? Math.nextUp(rounded) : rounded;
    }
    // A rounded normal tilts its facet, which then lies outside the hull at some vertices.
    boolean tilted = touching.stream().anyMatch(height -> height.compareTo(most) != 0);
    return tilted ? rounded - hair : error > 0 ? Math.nextDown(rounded) : rounded;
  }

  private static BigDecimal exactProduct(double[] p, double[] q) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int j = 0; j < p.length; j++) {
      sum = sum.add(new BigDecimal(p[j]).multiply(new BigDecimal(q[j])));
    }
    return sum;
  }
}
