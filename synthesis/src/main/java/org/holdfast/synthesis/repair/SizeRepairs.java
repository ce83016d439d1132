package org.holdfast.synthesis.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.Shares;
import org.holdfast.synthesis.core.Words;
import org.jspecify.annotations.Nullable;

/**
 * Repairs that shrink W or widen bounds. A tube is proportional to W, so one design for a small W
 * predicts both, and few trials are needed.
 */
final class SizeRepairs {
  /** The share to aim at; the rest is left for the gain search to vary in. */
  private static final double AIM = 0.97;

  private final Trials trials;
  private final double knownShare;
  private Trials.@Nullable Success best;
  private double factor;

  /** The share is the diagnosis's figure, and serves as a first guess. */
  SizeRepairs(Trials trials, double share) {
    this.trials = trials;
    knownShare = share > 1 && share < 1e12 ? share : 2;
  }

  void shrinkDisturbance() {
    double bad = 1;
    double next = Rounding.down(0.9 / knownShare);
    for (int tries = 0; tries < 8 && next > factor && next < bad && trials.hasTime(); tries++) {
      Trials.Success success = scaled(next);
      if (success != null) {
        best = success;
        factor = next;
      } else {
        bad = next;
      }
      next = Rounding.down(best == null ? next / (4 << tries) : between(best.shares(), bad));
    }
    if (best != null && !trials.offer(describe(factor), best)) {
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
      Trials.Success success = scaled(smaller);
      if (success != null && Starts.isFeasible(success.design())) {
        trials.offer(describe(smaller), success);
        return;
      }
    }
  }

  private static String describe(double factor) {
    return "shrink the disturbance to " + Words.number(factor) + " of its size";
  }

  /** The setting replaces any scale that is already in force, so it has to include that. */
  private Trials.@Nullable Success scaled(double by) {
    Problem unscaled = trials.changed(List.of("disturbance.scale=1"));
    double whole = unscaled == null ? 0 : size(unscaled);
    double scale = by * (whole > 0 ? size(trials.problem()) / whole : 1);
    return trials.run(List.of("disturbance.scale=" + Rounding.text(Rounding.near(scale, scale))));
  }

  private static double size(Problem problem) {
    double sum = 0;
    for (double bound : problem.disturbance().set().b().toArray()) {
      sum += bound;
    }
    return sum;
  }

  /** Moves out the bounds that the best shrunk design's tube would pass at full size. */
  void widen() {
    if (best == null) {
      return;
    }
    for (double spare : new double[] {1.05, 1.3, 2}) {
      List<String> settings = new ArrayList<>();
      StringJoiner changes = new StringJoiner(", ", "widen ", "");
      for (boolean input : new boolean[] {false, true}) {
        settings.addAll(widened(best.shares(), input, spare / factor, changes));
      }
      Trials.Success success = settings.isEmpty() ? null : trials.run(settings);
      if (success != null) {
        trials.offer(changes.toString(), success);
        return;
      }
    }
  }

  private List<String> widened(Shares shares, boolean input, double growth, StringJoiner changes) {
    Halfspaces set = bounds(trials.problem(), input);
    double[] limits = set.b().toArray();
    String key = input ? "constraints.input" : "constraints.state";
    List<String> settings = new ArrayList<>();
    boolean allSides = true;
    for (Shares.Bound bound : shares.bounds()) {
      double needed = bound.taken() * growth;
      if (bound.input() == input && needed > bound.room()) {
        int row = bound.row();
        limits[row] = Rounding.near(limits[row] - bound.room() + needed, needed);
        double times = needed / bound.room();
        changes.add(bound.name() + " by a factor of " + Words.number(Rounding.near(times, times)));
        int axis = set.axisOf(row);
        double sign = axis < 0 ? 0 : set.a().get(row, axis);
        allSides &= Math.abs(sign) == 1;
        String side = sign > 0 ? ".max." : ".min.";
        settings.add(key + side + (axis + 1) + "=" + Rounding.text(sign * limits[row] + 0.0));
      }
    }
    // Setting one side works only where the file gave that row as a side.
    Halfspaces wanted = new Halfspaces(set.a(), Vec.of(limits));
    Problem patched = allSides ? trials.changed(settings) : null;
    if (patched != null && bounds(patched, input).equals(wanted)) {
      return settings;
    }
    return List.of(key + "={A: " + Rounding.text(set.a()) + ", b: " + Rounding.text(limits) + "}");
  }

  private static Halfspaces bounds(Problem problem, boolean input) {
    return input ? problem.inputBounds() : problem.stateBounds();
  }
}
