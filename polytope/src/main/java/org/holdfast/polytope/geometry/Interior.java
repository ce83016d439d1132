package org.holdfast.polytope.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.holdfast.polytope.exact.Doubles;
import org.holdfast.polytope.exact.ExactSimplex;
import org.holdfast.polytope.exact.Subspace;
import org.holdfast.polytope.exact.Vector;
import org.holdfast.polytope.lp.LpBackend;
import org.jspecify.annotations.Nullable;

/**
 * A nonempty set of rows, reduced to coordinates in which it has an interior and holds no line.
 *
 * @param equations independent rows, of those given, that hold with equality on the whole set
 * @param positions where each reduced row stood among those given
 * @param rows the reduced rows, without those that became constant
 * @param centre a point strictly inside the reduced rows
 */
public record Interior(
    List<Vector> equations, List<Integer> positions, List<Vector> rows, Vector centre) {

  /** Null if the set is empty. */
  public static @Nullable Interior of(int n, List<Vector> given, LpBackend backend) {
    Subspace hull = new Subspace(n + 1);
    List<Vector> equations = new ArrayList<>();
    while (true) {
      List<Integer> positions = new ArrayList<>();
      List<Vector> rows = new ArrayList<>();
      int[] free = hull.freeColumns();
      if (free.length == 0 || free[0] != 0) {
        return null;
      }
      List<Vector> reduced = hull.restrict(given);
      for (int i = 0; i < given.size(); i++) {
        Vector row = reduced.get(i);
        if (!row.isConstant()) {
          positions.add(i);
          rows.add(row);
        } else if (row.values()[0] < 0) {
          return null;
        }
      }
      rows = withoutLines(free.length, rows);
      int length = rows.isEmpty() ? 1 : rows.get(0).length();
      ExactSimplex program = depthProgram(length, rows, backend);
      Vector deepest = Objects.requireNonNull(program.solve());
      double depth = deepest.values()[length];
      if (depth != 0) {
        Vector centre = deepest.select(IntStream.range(0, length).toArray());
        return depth < 0 ? null : new Interior(equations, positions, rows, centre);
      }
      // At depth zero the multipliers add their rows up to 0 ≥ 0, so each of them is an equation.
      for (int pressing : program.basis(true)) {
        Vector equation = given.get(positions.get(pressing));
        if (hull.add(equation.integers())) {
          equations.add(equation);
        }
      }
    }
  }

  /** Drops the columns on which the normals do not depend independently. */
  private static List<Vector> withoutLines(int length, List<Vector> rows) {
    Subspace span = new Subspace(length);
    span.add(Vector.unit(length, 0).integers());
    span.addAll(rows);
    int[] kept = span.pivotColumns();
    return kept.length == length ? rows : rows.stream().map(row -> row.select(kept)).toList();
  }

  /** Maximises t such that every row has a slack of t times about its length. */
  private static ExactSimplex depthProgram(int length, List<Vector> rows, LpBackend backend) {
    List<Vector> lifted = new ArrayList<>();
    double reach = 1;
    for (Vector row : rows) {
      double size = VariableScales.finite(Doubles.size(row.rest(1)));
      lifted.add(row.append(-Math.scalb(1.0, Math.getExponent(size))));
      reach = Math.max(reach, VariableScales.finite(Math.abs(row.values()[0]) / size));
    }
    double[] cap = new double[length + 1];
    cap[0] = Math.scalb(1.0, Math.getExponent(reach));
    cap[length] = -1;
    lifted.add(Vector.of(cap));
    return CheckedLp.over(length, lifted, backend)
        .exactProgram(Vector.unit(length + 1, length).negate());
  }
}
