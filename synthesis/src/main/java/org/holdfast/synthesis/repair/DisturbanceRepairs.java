package org.holdfast.synthesis.repair;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.plan.Words;
import org.holdfast.synthesis.Shares;
import org.jspecify.annotations.Nullable;

/**
 * Finds the factor by which W must shrink. A tube is proportional to W, so one design for a small W
 * predicts the factor, and few trials are needed.
 */
final class DisturbanceRepairs {
  /** The share to aim at; the rest is left for the gain search to vary in. */
  private static final double AIM = 0.97;

  private final RepairRuns runs;
  private final double knownShare;
  private RepairRuns.@Nullable Success best;
  private double factor;

  /** The share is the diagnosis's figure, and serves as a first guess. */
  DisturbanceRepairs(RepairRuns runs, double share) {
    this.runs = runs;
    knownShare = share > 1 && share < 1e12 ? share : 2;
  }

  void shrink() {
    double bad = 1;
    double next = Rounding.down(0.9 / knownShare);
    for (int tries = 0; tries < 8 && next > factor && next < bad && runs.hasTime(); tries++) {
      RepairRuns.Success success = scaled(next);
      if (success != null) {
        best = success;
        factor = next;
      } else {
        bad = next;
      }
      next = Rounding.down(best == null ? next / (4 << tries) : between(best.shares(), bad));
    }
    if (best != null && !runs.offer(describe(factor), best)) {
      shrinkUntilItStarts();
    }
  }

  private double between(Shares shares, double bad) {
    double predicted = factor * AIM / shares.largest();
    return predicted < 1.05 * factor || bad < 1.1 * factor
        ? factor
        : predicted < bad ? predicted : Math.sqrt(factor * bad);
  }

  /** A tube that only just fits leaves the plan no room to move. */
  private void shrinkUntilItStarts() {
    for (double part : new double[] {0.7, 0.4, 0.1}) {
      double smaller = Rounding.down(part * factor);
      RepairRuns.Success success = scaled(smaller);
      if (success != null && Starts.isFeasible(success.design())) {
        runs.offer(describe(smaller), success);
        return;
      }
    }
  }

  private static String describe(double factor) {
    return "shrink the disturbance to " + Words.number(factor) + " of its size";
  }

  /** The setting replaces any scale that is already in force, so it has to include that. */
  private RepairRuns.@Nullable Success scaled(double by) {
    Problem unscaled = runs.written(List.of("disturbance.scale=1"));
    Problem base = Objects.requireNonNullElse(unscaled, runs.problem());
    double exact = size(base) > 0 ? by * (size(runs.problem()) / size(base)) : by;
    double scale = Rounding.near(exact, exact);
    Problem.Disturbance w = base.disturbance();
    Problem.Disturbance smaller =
        new Problem.Disturbance(new Halfspaces(w.set().a(), w.set().b().times(scale)), w.e());
    return runs.run(
        Change.of(
            builder -> builder.disturbance(smaller), "disturbance.scale=" + Rounding.text(scale)));
  }

  private static double size(Problem problem) {
    return Arrays.stream(problem.disturbance().set().b().toArray()).reduce(0, Double::sum);
  }

  /** The tube that the best design would have with W at full size; null where none was found. */
  @Nullable List<Shares.Bound> predictedShares() {
    if (best == null) {
      return null;
    }
    return best.shares().bounds().stream()
        .map(
            b ->
                new Shares.Bound(
                    b.name(), b.kind(), b.row(), b.room(), b.taken() / factor, b.unit()))
        .toList();
  }
}
