package org.holdfast.synthesis;

import org.holdfast.polytope.HPolytope;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.algebra.Polytopes;
import org.holdfast.synthesis.core.Budget;
import org.jspecify.annotations.Nullable;

/** What the plant's variants add to W, (ΔA ΔB) · (x, u): its range, and its part of each margin. */
final class ModelError {

  private ModelError() {}

  /**
   * The smallest box around X and U on the entries that a variant reads; null without variants.
   *
   * @throws InvalidInputException where such an entry has no bound
   */
  static Design.@Nullable VariantRange range(Problem problem) {
    if (problem.variants().isEmpty()) {
      return null;
    }
    int n = problem.states();
    Matrix own = problem.plant().a().beside(problem.plant().b());
    Vec centre = centre(problem);
    HPolytope states = Polytopes.of(problem.stateBounds());
    HPolytope inputs = Polytopes.of(problem.inputBounds());
    double[][] sides = new double[2][own.columns()];
    for (int j = 0; j < own.columns(); j++) {
      if (!isRead(problem, own, j)) {
        continue;
      }
      HPolytope set = j < n ? states : inputs;
      for (int side = 0; side < 2; side++) {
        int sign = 2 * side - 1;
        double end =
            set.support(Matrix.identity(set.dimension()).times(sign).row(j < n ? j : j - n));
        if (!Double.isFinite(end)) {
          throw new InvalidInputException(
              "plant.variants",
              "change the effect of %s, so %s must bound it on both sides"
                  .formatted(name(problem, j), key(problem, j)));
        }
        sides[side][j] =
            sign
                * (end
                    - sign * centre.get(j)
                    + 4 * Math.ulp(Math.abs(end) + Math.abs(centre.get(j))));
      }
    }
    return new Design.VariantRange(Vec.of(sides[0]), Vec.of(sides[1]));
  }

  private static boolean isRead(Problem problem, Matrix own, int entry) {
    return problem.variants().stream()
        .anyMatch(v -> Algebra.largest(v.a().beside(v.b()).minus(own).transpose().row(entry)) > 0);
  }

  static String name(Problem problem, int entry) {
    int n = problem.states();
    return entry < n
        ? problem.plant().states().get(entry)
        : problem.plant().inputs().get(entry - n);
  }

  static String key(Problem problem, int entry) {
    return entry < problem.states() ? "constraints.state" : "constraints.input";
  }

  /** For each row, the fraction of what is taken that would go if the plant were known. */
  static double[] part(Design design, int rows) {
    double[] part = new double[rows];
    Premises premises = Premises.of(design);
    if (premises.range() != null) {
      Budget budget = Budget.unlimited(1, (stage, done, total) -> {});
      Shares all = ShareEstimate.of(design).in(premises, budget);
      Shares known = ShareEstimate.of(design).in(premises.withRange(null), budget);
      for (int row = 0; row < rows && all != null && known != null; row++) {
        double whole = all.bounds().get(row).taken();
        part[row] = whole > 0 ? Math.max(0, 1 - known.bounds().get(row).taken() / whole) : 0;
      }
    }
    return part;
  }

  static Vec centre(Problem problem) {
    return problem.operatingPoint().state().followedBy(problem.operatingPoint().input());
  }
}
