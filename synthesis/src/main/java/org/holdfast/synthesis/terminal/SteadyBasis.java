package org.holdfast.synthesis.terminal;

import static org.holdfast.synthesis.core.SynthesisTolerances.CANCELLED;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.synthesis.algebra.Algebra;

/**
 * The solutions of x = A x + B u. For a plant that can be stabilised, [A - I, B] has full row rank,
 * so there are as many as inputs.
 */
public final class SteadyBasis {
  private SteadyBasis() {}

  /**
   * A basis in which each θ_k is one state or input in its own unit, and the others follow.
   * Elimination keeps the zeros that the structure implies, such as a steady velocity.
   *
   * @param unit a typical size for each state, then for each input
   */
  public static Design.SteadyStates of(Matrix a, Matrix b, double[] unit) {
    int n = a.rows();
    int m = b.columns();
    double[][] rows =
        Matrix.of(
                n,
                n + m,
                (i, j) ->
                    (j < n ? a.get(i, j) - (i == j ? 1 : 0) : b.get(i, j - n)) * unit[j] / unit[i])
            .toArray();
    List<Integer> free = new ArrayList<>(IntStream.range(0, n + m).boxed().toList());
    int[] pivots = new int[n];
    for (int k = 0; k < n; k++) {
      pivots[k] = eliminate(rows, k, free);
    }
    double[][] z = new double[m][];
    for (int column = 0; column < m; column++) {
      double[] solution = new double[n + m];
      solution[free.get(column)] = 1;
      for (int k = n - 1; k >= 0; k--) {
        solution[pivots[k]] = -cleanDot(rows[k], solution) / rows[k][pivots[k]];
      }
      z[column] = Algebra.scaled(solution, unit);
    }
    return new Design.SteadyStates(
        Matrix.of(n, m, (i, j) -> z[j][i]), Matrix.of(m, m, (i, j) -> z[j][n + i]));
  }

  /** One step with complete pivoting; returns the pivot's column. */
  private static int eliminate(double[][] rows, int k, List<Integer> free) {
    int row = k;
    int column = free.get(0);
    for (int i = k; i < rows.length; i++) {
      for (int j : free) {
        if (Math.abs(rows[i][j]) > Math.abs(rows[row][column])) {
          row = i;
          column = j;
        }
      }
    }
    double[] pivot = rows[row];
    rows[row] = rows[k];
    rows[k] = pivot;
    free.remove(Integer.valueOf(column));
    for (int i = k + 1; i < rows.length; i++) {
      double factor = rows[i][column] / pivot[column];
      for (int j = 0; j < pivot.length; j++) {
        double part = factor * pivot[j];
        rows[i][j] = clean(rows[i][j] - part, Math.abs(part));
      }
    }
    return column;
  }

  private static double cleanDot(double[] x, double[] y) {
    double terms = 0;
    for (int j = 0; j < x.length; j++) {
      terms += Math.abs(x[j] * y[j]);
    }
    return clean(Algebra.dot(x, y), terms);
  }

  /** Zero for what is left of a cancellation. */
  private static double clean(double value, double terms) {
    return Math.abs(value) <= CANCELLED * terms ? 0 : value;
  }
}
