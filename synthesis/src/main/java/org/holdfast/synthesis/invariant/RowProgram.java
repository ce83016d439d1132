package org.holdfast.synthesis.invariant;

import static org.holdfast.synthesis.core.SynthesisTolerances.REDUNDANT;

import java.util.ArrayList;
import java.util.List;
import org.holdfast.polytope.lp.LpStatus;
import org.holdfast.polytope.lp.Simplex;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.core.Stopped;

/**
 * A polytope under construction, with its linear program. Where it is symmetric each row stands for
 * its mirror image too, which halves the number of programs to solve.
 */
final class RowProgram {

  private final int dimension;
  private final int sides;
  private final List<double[]> normals = new ArrayList<>();
  private final Simplex simplex;

  RowProgram(int dimension, boolean symmetric) {
    this.dimension = dimension;
    sides = symmetric ? 2 : 1;
    simplex = new Simplex(dimension);
  }

  /** The number of rows, dropped ones included. */
  int size() {
    return normals.size();
  }

  /** The same, counting mirror images. */
  int facets() {
    return sides * size();
  }

  double[] normal(int row) {
    return normals.get(row);
  }

  double bound(int row) {
    return simplex.bound(sides * row);
  }

  void add(double[] normal, double bound) {
    requireFinite(normal);
    normals.add(normal);
    simplex.addRow(normal, bound);
    if (sides == 2) {
      simplex.addRow(Algebra.times(-1, normal), bound);
    }
  }

  void setBound(int row, double bound) {
    for (int side = 0; side < sides; side++) {
      simplex.setBound(sides * row + side, bound);
    }
  }

  boolean isKept(int row) {
    return simplex.isEnabled(sides * row);
  }

  void setKept(int row, boolean kept) {
    for (int side = 0; side < sides; side++) {
      simplex.setEnabled(sides * row + side, kept);
    }
  }

  boolean isEmptySet() {
    return simplex.maximize(new double[dimension]) == LpStatus.INFEASIBLE;
  }

  /** Whether some point passes the bound along the direction; true in doubt. */
  boolean exceeds(double[] direction, double bound) {
    requireFinite(direction);
    simplex.maximize(direction, bound);
    return !(simplex.value() <= bound);
  }

  /** Drops a row that the others imply. True if it is gone, now or before. */
  boolean dropIfRedundant(int row) {
    if (isKept(row)) {
      setKept(row, false);
      setKept(row, exceeds(normal(row), bound(row) + REDUNDANT * Math.abs(bound(row))));
    }
    return !isKept(row);
  }

  /**
   * Bounds the support along a direction by a sum of rows: the least, or any below the cutoff.
   *
   * @param start a similar sum to start from
   */
  Multipliers certify(double[] direction, double cutoff, Multipliers start) {
    if (start.facets().length > 0) {
      simplex.startFrom(start.facets());
    }
    LpStatus status = simplex.maximize(direction, cutoff);
    return status == LpStatus.OPTIMAL || status == LpStatus.BELOW_CUTOFF
        ? new Multipliers(simplex.basis(), simplex.multipliers(), sides - 1, 0)
        : Multipliers.NONE;
  }

  /** The same set without the dropped rows. */
  RowProgram compacted() {
    RowProgram compact = new RowProgram(dimension, sides == 2);
    for (int row = 0; row < size(); row++) {
      if (isKept(row)) {
        compact.add(normal(row), bound(row));
      }
    }
    return compact;
  }

  /** The set of unit ∘ z for z in this one, mirror images spelt out. */
  Halfspaces toHalfspaces(double[] unit) {
    double[] back = Algebra.reciprocal(unit);
    double[][] a = new double[facets()][];
    double[] b = new double[facets()];
    for (int i = 0; i < a.length; i++) {
      double[] normal = Algebra.scaled(normal(i / sides), back);
      double factor = 1 / Algebra.length(normal);
      a[i] = Algebra.times(i % sides == 0 ? factor : -factor, normal);
      b[i] = factor * bound(i / sides);
    }
    return Halfspaces.of(dimension, a, b);
  }

  private static void requireFinite(double[] normal) {
    if (!Double.isFinite(Algebra.length(normal))) {
      throw Stopped.byRounding("The numbers of an invariant set overflowed.");
    }
  }
}
