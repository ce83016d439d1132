package org.holdfast.workbench.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.holdfast.polytope.lp.LpStatus;
import org.holdfast.polytope.lp.Simplex;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Explains a residual at a point z = (x, u) by a linear program: w = Σ_v (λ_v Δ_v z + E_v d_v) + r,
 * with d_v in λ_v D. The sum is over the plant, whose Δ is 0, and its variants.
 */
final class ResidualProgram {

  /** What is minimised. */
  enum Goal {
    /** The factor t on all of W, with Σ λ ≤ t and |r| ≤ t margin. */
    FACTOR,
    /** Σ |r_i| / size_i, with Σ λ ≤ 1. */
    REST
  }

  private final Goal goal;
  private final ResidualModel model;

  /** The plant, and then its variants. */
  private final List<Problem.Variant> sources = new ArrayList<>();

  private final @Nullable Halfspaces set;

  private final double[] sizes;

  /** For each entry of d, the amount that moves some state by its size. */
  private final double[] units;

  /** The variables are each source's d and λ, and from this index on t or the bounds on |r|. */
  private final int last;

  private final double[] objective;
  private @Nullable Simplex program;

  /**
   * Prepares a program.
   *
   * @param set D; null leaves d free
   * @param sizes a positive size for each entry of w
   */
  ResidualProgram(Goal goal, ResidualModel model, @Nullable Halfspaces set, double[] sizes) {
    this.goal = goal;
    this.model = model;
    this.set = set;
    this.sizes = sizes;
    Matrix e = model.e();
    sources.add(new Problem.Variant(model.plant().a(), model.plant().b(), e));
    sources.addAll(model.variants());
    units = new double[e.columns()];
    for (int j = 0; j < units.length; j++) {
      double effect = 0;
      for (int i = 0; i < sizes.length; i++) {
        effect = Math.max(effect, Math.abs(e.get(i, j)) / sizes[i]);
      }
      units[j] = effect > 0 ? 1 / effect : 1;
    }
    last = sources.size() * (units.length + 1);
    objective = new double[last + (goal == Goal.FACTOR ? 1 : sizes.length)];
    Arrays.fill(objective, last, objective.length, -1);
  }

  /**
   * The least factor, or infinity where none will do; each entry of w is known only to its slack.
   */
  double factor(double[] w, double[] slack, double[] z) {
    double[] best = solve(w, slack, z);
    return best == null ? Double.POSITIVE_INFINITY : Math.max(0, best[last]);
  }

  /** What the plant's own d is found to be, and what is left. */
  @SuppressWarnings("ArrayRecordComponent")
  record Split(double[] d, double[] rest) {}

  /** Where the program fails, all of w is left, which errs towards a larger margin. */
  Split split(double[] w, double[] z) {
    double[] best = solve(w, new double[w.length], z);
    double[] d = new double[units.length];
    double[] rest = w.clone();
    if (best != null) {
      Arrays.setAll(d, j -> best[j] * units[j]);
      double[] explained = explained(z).times(Arrays.copyOf(best, last));
      Arrays.setAll(rest, i -> w[i] - explained[i]);
    }
    return new Split(d, rest);
  }

  private double @Nullable [] solve(double[] w, double[] slack, double[] z) {
    Simplex lp = program == null || sources.size() > 1 ? build(z) : program;
    program = lp;
    for (int i = 0; i < w.length; i++) {
      lp.setBound(2 * i, (slack[i] + w[i]) / sizes[i]);
      lp.setBound(2 * i + 1, (slack[i] - w[i]) / sizes[i]);
    }
    return lp.maximize(objective) == LpStatus.OPTIMAL ? lp.point() : null;
  }

  /** The map from every d_v and λ_v to what they explain. */
  private Matrix explained(double[] z) {
    List<Matrix> parts = new ArrayList<>();
    Matrix own = model.plant().a().beside(model.plant().b());
    for (Problem.Variant source : sources) {
      double[] drift = source.a().beside(source.b()).minus(own).times(z);
      parts.add(
          Matrix.of(
              sizes.length,
              units.length + 1,
              (i, j) -> j < units.length ? source.e().get(i, j) * units[j] : drift[i]));
    }
    return parts.stream().reduce(Matrix::beside).orElseThrow();
  }

  private Simplex build(double[] z) {
    Simplex lp = new Simplex(objective.length);
    Matrix explained = explained(z);
    for (int i = 0; i < sizes.length; i++) {
      for (int sign = 1; sign >= -1; sign -= 2) {
        double[] row = new double[objective.length];
        for (int j = 0; j < last; j++) {
          row[j] = sign * explained.get(i, j) / sizes[i];
        }
        row[goal == Goal.FACTOR ? last : last + i] =
            goal == Goal.FACTOR ? -model.margin().get(i) / sizes[i] : -1;
        lp.addRow(row, 0);
      }
    }
    double[] total = new double[objective.length];
    for (int weight = units.length; weight < last; weight += units.length + 1) {
      for (int i = 0; set != null && i < set.rows(); i++) {
        double[] row = new double[objective.length];
        for (int j = 0; j < units.length; j++) {
          row[weight - units.length + j] = set.a().get(i, j) * units[j];
        }
        row[weight] = -set.b().get(i);
        lp.addRow(row, 0);
      }
      double[] positive = new double[objective.length];
      positive[weight] = -1;
      lp.addRow(positive, 0);
      total[weight] = 1;
    }
    total[last] = goal == Goal.FACTOR ? -1 : 0;
    lp.addRow(total, goal == Goal.FACTOR ? 0 : 1);
    return lp;
  }
}
