package org.holdfast.synthesis;

import static org.holdfast.synthesis.core.SynthesisTolerances.WEIGHT_LIFT;

import java.util.Arrays;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.ProblemBuilder;
import org.holdfast.runtime.plan.BoundKey;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.exact.Definiteness;

/** Puts a problem into the form that exact arithmetic and doubles can both work with. */
final class ExactInput {

  /** A row whose largest entry is beyond 2 to this power, either way, is scaled to about 1. */
  private static final int EXTREME = 64;

  private ExactInput() {}

  /** The same problem; most come back unchanged. */
  static Problem of(Problem problem) {
    Problem.Disturbance w = problem.disturbance();
    Problem.Output output = problem.output();
    ProblemBuilder exact = problem.toBuilder();
    BoundKey.HARD.forEach(key -> key.put(exact, moderate(key.in(problem))));
    return exact
        .cost(semidefinite(problem.cost()))
        .disturbance(new Problem.Disturbance(moderate(w.set()), w.e()))
        .output(output == null ? null : new Problem.Output(output.c(), moderate(output.noise())))
        .build();
  }

  /** Exactly the same set, with no row whose square overflows or vanishes. */
  private static Halfspaces moderate(Halfspaces set) {
    double[][] a = set.a().toArray();
    double[] b = set.b().toArray();
    for (int i = 0; i < b.length; i++) {
      double size = Algebra.largest(a[i]);
      int power = size == 0 ? 0 : -Math.getExponent(size);
      double[] row = Algebra.joined(a[i], new double[] {b[i]});
      if (Math.abs(power) > EXTREME
          && Arrays.stream(row).allMatch(x -> Math.scalb(Math.scalb(x, power), -power) == x)) {
        a[i] = Arrays.stream(a[i]).map(x -> Math.scalb(x, power)).toArray();
        b[i] = Math.scalb(b[i], power);
      }
    }
    return Halfspaces.of(set.dimension(), a, b);
  }

  /**
   * Raises the diagonals of Q, S and R by the least few units in the last place that make Q ⪰ 0 and
   * 0 ⪯ S ⪯ R exactly true, as a computed C'C may need.
   */
  private static Problem.Cost semidefinite(Problem.Cost cost) {
    Matrix q = raised(cost.q(), cost.q().times(0));
    Matrix s = raised(cost.s(), cost.s().times(0));
    return new Problem.Cost(q, raised(cost.r(), s), s, cost.send());
  }

  private static Matrix raised(Matrix weight, Matrix floor) {
    for (double lift = 0; lift <= WEIGHT_LIFT; lift = Math.max(4 * lift, Math.ulp(1.0))) {
      double factor = 1 + lift;
      Matrix candidate =
          Matrix.of(
              weight.rows(), weight.rows(), (i, j) -> weight.get(i, j) * (i == j ? factor : 1));
      if (Definiteness.dominates(candidate, floor)) {
        return candidate;
      }
    }
    return weight;
  }
}
