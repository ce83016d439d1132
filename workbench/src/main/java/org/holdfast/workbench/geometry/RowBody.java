package org.holdfast.workbench.geometry;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holdfast.polytope.Box;
import org.holdfast.polytope.lp.LpStatus;
import org.holdfast.polytope.lp.Simplex;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.synthesis.core.Sets;
import org.jspecify.annotations.Nullable;

/** A bounded set of rows: a box in closed form, anything else by a warm-started LP. */
public final class RowBody implements Body {
  private final double[] min;
  private final double[] max;
  private final double[] units;
  private final @Nullable Simplex program;

  /**
   * The set of some rows.
   *
   * @throws InvalidInputException where it is unbounded or empty
   */
  public RowBody(Halfspaces set) {
    int n = set.dimension();
    boolean isBox = IntStream.range(0, set.rows()).allMatch(row -> set.axisOf(row) >= 0);
    Box box = isBox ? boxOf(set) : Sets.polytope(set).boundingBox();
    min = box.min();
    max = box.max();
    if (box.isEmpty() || IntStream.range(0, n).anyMatch(j -> Double.isInfinite(max[j] - min[j]))) {
      throw new InvalidInputException(
          "", "a set of the design is empty or unbounded; 'holdfast verify' names it");
    }
    units = new double[n];
    Arrays.setAll(units, j -> max[j] > min[j] ? max[j] - min[j] : 1);
    double[][] scaled = Matrix.of(set.rows(), n, (i, j) -> set.a().get(i, j) * units[j]).toArray();
    program = isBox ? null : Simplex.of(n, scaled, set.b().toArray());
  }

  private static Box boxOf(Halfspaces set) {
    double[] min = new double[set.dimension()];
    double[] max = new double[set.dimension()];
    Arrays.fill(min, Double.NEGATIVE_INFINITY);
    Arrays.fill(max, Double.POSITIVE_INFINITY);
    for (int row = 0; row < set.rows(); row++) {
      int j = set.axisOf(row);
      double factor = set.a().get(row, j);
      double bound = set.b().get(row) / factor + 0.0;
      if (factor > 0) {
        max[j] = Math.min(max[j], bound);
      } else {
        min[j] = Math.max(min[j], bound);
      }
    }
    return Box.of(min, max);
  }

  /** Whether every row bounds a single coordinate. */
  public boolean isBox() {
    return program == null;
  }

  @Override
  public double extreme(int n, int axis, int side) {
    return side > 0 ? max[axis] : min[axis];
  }

  @Override
  public double[] furthest(double[] direction) {
    double[] point = new double[units.length];
    if (program == null) {
      Arrays.setAll(point, j -> direction[j] >= 0 ? max[j] : min[j]);
      return point;
    }
    Arrays.setAll(point, j -> direction[j] * units[j]);
    if (program.maximize(point) != LpStatus.OPTIMAL) {
      program.startFrom();
      if (program.maximize(point) != LpStatus.OPTIMAL) {
        throw new ArithmeticException("no furthest point along " + Arrays.toString(direction));
      }
    }
    double[] scaled = program.point();
    Arrays.setAll(point, j -> scaled[j] * units[j]);
    return point;
  }
}
