package org.holdfast.synthesis.proof;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holdfast.polytope.lp.LpStatus;
import org.holdfast.polytope.lp.Simplex;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.exact.Exact;
import org.jspecify.annotations.Nullable;

/**
 * Suggests certificates quickly, from a floating-point LP. It is not trusted: a bad suggestion only
 * costs time. An instance belongs to one thread.
 */
final class Adviser {
  /** A unit beyond this, either way, is replaced by 1. */
  private static final double WILDEST_UNIT = 1e100;

  /** Two numbers below this have a finite product. A row with a larger one gives no advice. */
  private static final double LARGEST_FACTOR = 1e150;

  private final Region set;
  private final double[] unit;
  private final int @Nullable [] sides;
  private final Simplex simplex;

  Adviser(Region set) {
    this.set = set;
    double[][] normals =
        Arrays.stream(set.normals).map(Exact::approximate).toArray(double[][]::new);
    double[] bounds = Exact.approximate(set.bounds);
    unit = intercepts(normals, bounds);
    sides = sides(normals, bounds);
    simplex = new Simplex(set.dimension);
    for (int i = 0; i < normals.length; i++) {
      double[] row = Algebra.scaled(normals[i], unit);
      boolean usable = isFinite(row) && Double.isFinite(bounds[i]);
      simplex.addRow(usable ? row : new double[unit.length], usable ? bounds[i] : 1);
    }
  }

  /** A copy for another thread. */
  Adviser(Adviser other) {
    set = other.set;
    unit = other.unit;
    sides = other.sides;
    simplex = other.simplex.copy();
  }

  /** Where each axis leaves the set, which serves as its unit. */
  private double[] intercepts(double[][] normals, double[] bounds) {
    double[] nearest = new double[set.dimension];
    for (int j = 0; j < nearest.length; j++) {
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < normals.length; i++) {
        least = bounds[i] > 0 ? Math.min(least, bounds[i] / Math.abs(normals[i][j])) : least;
      }
      nearest[j] = least > 1 / WILDEST_UNIT && least < WILDEST_UNIT ? least : 1;
    }
    return nearest;
  }

  /** For a box, the tightest row above and below each coordinate, or -1; null for other sets. */
  private int @Nullable [] sides(double[][] normals, double[] bounds) {
    int[] rows = new int[2 * set.dimension];
    Arrays.fill(rows, -1);
    for (int i = 0; i < normals.length; i++) {
      int entries = 0;
      for (int j = 0; j < set.dimension; j++) {
        if (normals[i][j] != 0) {
          if (++entries > 1) {
            return null;
          }
          int side = 2 * j + (normals[i][j] > 0 ? 0 : 1);
          int known = rows[side];
          if (known < 0
              || bounds[i] / Math.abs(normals[i][j])
                  < bounds[known] / Math.abs(normals[known][j])) {
            rows[side] = i;
          }
        }
      }
    }
    return rows;
  }

  /** Multipliers for the maximum of c·e. Any that bring it under the cutoff are good enough. */
  RowWeights suggest(Exact[] c, double cutoff) {
    if (sides != null) {
      return forBox(c, sides);
    }
    double[] objective = Algebra.scaled(Exact.approximate(c), unit);
    LpStatus status = isFinite(objective) ? simplex.maximize(objective, cutoff) : LpStatus.FAILED;
    if (status != LpStatus.OPTIMAL && status != LpStatus.BELOW_CUTOFF) {
      return RowWeights.EMPTY;
    }
    int[] basis = simplex.basis();
    for (int row : basis) {
      // A row that maps to itself leaves no room for a rounded multiplier.
      if (same(set.normals[row], c)) {
        return new RowWeights(new int[] {row}, new Exact[] {Exact.ONE});
      }
    }
    double[] multipliers = simplex.multipliers();
    return isFinite(multipliers) ? new RowWeights(basis, Exact.of(multipliers)) : RowWeights.EMPTY;
  }

  private RowWeights forBox(Exact[] c, int[] sides) {
    int[] rows = new int[c.length];
    Exact[] multipliers = new Exact[c.length];
    int count = 0;
    for (int j = 0; j < c.length; j++) {
      int row = sides[2 * j + (c[j].signum() > 0 ? 0 : 1)];
      if (row >= 0 && c[j].signum() != 0) {
        rows[count] = row;
        multipliers[count++] = c[j].over(set.normals[row][j]);
      }
    }
    return new RowWeights(Arrays.copyOf(rows, count), Arrays.copyOf(multipliers, count));
  }

  private static boolean same(Exact[] x, Exact[] y) {
    return IntStream.range(0, x.length).allMatch(j -> x[j].minus(y[j]).signum() == 0);
  }

  private static boolean isFinite(double[] values) {
    return Algebra.largest(values) < LARGEST_FACTOR;
  }
}
