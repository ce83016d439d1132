package org.holdfast.synthesis.algebra;

import static org.holdfast.synthesis.core.SynthesisTolerances.LEAST_UNIT;
import static org.holdfast.synthesis.core.SynthesisTolerances.NEGLIGIBLE;
import static org.holdfast.synthesis.core.SynthesisTolerances.THIN;

import java.util.Arrays;
import java.util.List;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;

/** Changes of units, x = unit ∘ z, which keep results independent of the user's own. */
public final class StateUnits {
  private StateUnits() {}

  /** The same map on z. */
  public static Matrix map(Matrix map, double[] unit) {
    return Matrix.of(map.rows(), map.rows(), (i, j) -> map.get(i, j) * unit[j] / unit[i]);
  }

  /**
   * For each coordinate, about the least value that by itself breaks a bound within some steps of
   * one of the maps, as a power of two. A huge bound that stands for none does not mislead it.
   *
   * @param fallback the unit of a coordinate that no bound ever sees
   */
  public static double[] intercepts(
      Halfspaces bounds, List<Matrix> maps, int steps, double fallback) {
    double[] steepest = new double[bounds.dimension()];
    Matrix start =
        Matrix.of(
            bounds.rows(),
            steepest.length,
            (i, j) -> bounds.b().get(i) == 0 ? 0 : bounds.a().get(i, j) / bounds.b().get(i));
    raise(steepest, start, 0);
    for (Matrix map : maps) {
      Matrix rows = start;
      for (int k = 0; k < steps; k++) {
        rows = rows.times(map);
        raise(steepest, rows, NEGLIGIBLE);
      }
    }
    return Arrays.stream(steepest)
        .map(slope -> slope > 0 ? Math.scalb(1.0, -Math.getExponent(slope)) : fallback)
        .toArray();
  }

  /**
   * Units in which a set of the given extent is about 1 wide. A coordinate along which the set is
   * flat gets a small part of its natural size instead.
   */
  public static double[] fitting(double[] extent, double[] natural) {
    double fill = 0;
    for (int j = 0; j < extent.length; j++) {
      fill = Math.max(fill, extent[j] / natural[j]);
    }
    double floor = THIN * (fill == 0 ? 1 : Math.min(1, Math.max(fill, LEAST_UNIT)));
    double[] unit = new double[extent.length];
    Arrays.setAll(unit, j -> Math.max(extent[j], floor * natural[j]));
    return Algebra.powersOfTwo(unit);
  }

  /** Entries that are only the rounding of their row's others are left out. */
  private static void raise(double[] steepest, Matrix rows, double noise) {
    for (int i = 0; i < rows.rows(); i++) {
      double[] row = rows.row(i);
      double floor = noise * Algebra.length(row);
      for (int j = 0; j < row.length; j++) {
        if (Math.abs(row[j]) > floor) {
          steepest[j] = Math.max(steepest[j], Math.abs(row[j]));
        }
      }
    }
  }
}
