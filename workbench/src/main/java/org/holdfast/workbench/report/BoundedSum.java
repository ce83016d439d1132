package org.holdfast.workbench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.workbench.plot.Quantity;
import org.holdfast.workbench.simulation.Step;

/**
 * A bounded quantity that is no single state or input: a slanted or mixed row, or a rate.
 *
 * @param factors on the states, the inputs and the inputs' rates
 * @param limits its bounds, on either side
 */
record BoundedSum(Quantity quantity, Vec factors, int states, List<Double> limits) {
  /** More would crowd out the states; the table of bounds has them all. */
  private static final int MOST = 6;

  /** One for each row, or pair of opposite rows. */
  static List<BoundedSum> of(Problem problem) {
    int n = problem.states();
    int m = problem.inputs();
    Map<Vec, BoundedSum> sums = new LinkedHashMap<>();
    add(sums, problem, problem.inputRate(), n + m);
    add(sums, problem, problem.mixedBounds(), 0);
    add(sums, problem, slanted(problem.stateBounds()), 0);
    add(sums, problem, slanted(problem.inputBounds()), n);
    return sums.values().stream().limit(MOST).toList();
  }

  private static Halfspaces slanted(Halfspaces set) {
    int[] rows = IntStream.range(0, set.rows()).filter(row -> set.axisOf(row) < 0).toArray();
    return new Halfspaces(
        Matrix.of(rows.length, set.dimension(), (i, j) -> set.a().get(rows[i], j)),
        Vec.of(IntStream.of(rows).mapToDouble(set.b()::get).toArray()));
  }

  private static void add(Map<Vec, BoundedSum> sums, Problem problem, Halfspaces set, int first) {
    int n = problem.states();
    int m = problem.inputs();
    for (int row = 0; row < set.rows(); row++) {
      double[] factors = new double[n + 2 * m];
      System.arraycopy(set.a().row(row), 0, factors, first, set.dimension());
      BoundedSum opposite = sums.get(Vec.of(factors).times(-1));
      if (opposite != null) {
        opposite.limits.add(-set.b().get(row));
        continue;
      }
      Quantity quantity =
          first < n + m
              ? Quantity.sum(problem, Arrays.copyOf(factors, n + m))
              : Quantity.sum(problem, Algebra.joined(new double[n], set.a().row(row)))
                  .rate(problem);
      sums.computeIfAbsent(
              Vec.of(factors), key -> new BoundedSum(quantity, key, n, new ArrayList<>()))
          .limits
          .add(set.b().get(row));
    }
  }

  double value(Step step) {
    double[] all = factors.toArray();
    int m = (all.length - states) / 2;
    return weighted(all, 0, states, step::state)
        + weighted(all, states, m, step::input)
        + weighted(all, states + m, m, step::rate);
  }

  /** Σ factors[first + j] · entry(j), over j below the count. */
  static double weighted(double[] factors, int first, int count, IntToDoubleFunction entry) {
    double sum = 0;
    for (int j = 0; j < count; j++) {
      sum += factors[first + j] * entry.applyAsDouble(j);
    }
    return sum;
  }
}
