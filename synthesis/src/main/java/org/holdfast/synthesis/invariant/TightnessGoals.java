package org.holdfast.synthesis.invariant;

import static org.holdfast.synthesis.core.SynthesisTolerances.SLIGHT;
import static org.holdfast.synthesis.core.SynthesisTolerances.SLIVER;
import static org.holdfast.synthesis.core.SynthesisTolerances.TIED;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.synthesis.algebra.Algebra;

/** How far a polytope may exceed the lower bound along each target, and how far it does. */
final class TightnessGoals {
  /** The part of the tolerance that is aimed at along the bounds that decide the share. */
  private static final double DECISIVE = 0.25;

  private final LowerBound lower;

  /** The targets whose direction is not zero; they are the polytope's first rows. */
  private final int[] targets;

  private final double tolerance;
  private final boolean leastShare;
  private final double[] allowed;
  private double[] least;

  /** Goals at the tolerance and within the bounds, or tighter ones where the share is decided. */
  TightnessGoals(LowerBound lower, double tolerance, boolean leastShare) {
    this.lower = lower;
    this.tolerance = tolerance;
    this.leastShare = leastShare;
    least = lower.padded();
    targets = IntStream.range(0, least.length).filter(i -> length(i) > 0).toArray();
    allowed = new double[least.length];
    aim();
  }

  private void aim() {
    Arrays.setAll(allowed, i -> tolerance * lower.yardstick(i));
    double share = lower.targets.share(least);
    double aim =
        leastShare ? Math.min(share * (1 + DECISIVE * tolerance), (1 + share) / 2) : 1 - SLIVER;
    for (TubeDirections.BoundAlong bound : lower.targets.bounds()) {
      int i = bound.direction();
      if (bound.factor() > 0 && share < aim) {
        double room = bound.reachAt(aim) - least[i];
        allowed[i] = Math.min(allowed[i], Math.max(room, SLIGHT * allowed[i]));
      }
    }
  }

  /** Where the worst miss is the fault of the lower bound and not of the set, mends that bound. */
  void reconsider(InvariantPolytope polytope) {
    double[] misses = misses(polytope);
    int worst = 0;
    for (int row = 1; row < misses.length; row++) {
      worst = misses[row] > misses[worst] ? row : worst;
    }
    lower.learnFrom(polytope, targets[worst]);
    least = lower.padded();
    aim();
  }

  private double length(int target) {
    return Algebra.length(lower.directions.get(target));
  }

  /** The unit normals of the polytope's first rows. */
  List<double[]> normals() {
    return IntStream.of(targets)
        .mapToObj(i -> Algebra.times(1 / length(i), lower.directions.get(i)))
        .toList();
  }

  private double over(InvariantPolytope polytope, int row) {
    int i = targets[row];
    return Math.max(0, length(i) * polytope.bound(row) - least[i]);
  }

  /** The most by which the polytope exceeds the lower bound, as a fraction. */
  double excess(InvariantPolytope polytope) {
    double most = 0;
    for (int row = 0; row < targets.length; row++) {
      most = Math.max(most, over(polytope, row) / lower.yardstick(targets[row]));
    }
    return most;
  }

  /** Each target's excess as a multiple of what is allowed. */
  private double[] misses(InvariantPolytope polytope) {
    double[] misses = new double[targets.length];
    Arrays.setAll(misses, row -> over(polytope, row) / allowed[targets[row]]);
    return misses;
  }

  boolean areMetBy(InvariantPolytope polytope) {
    return Arrays.stream(misses(polytope)).allMatch(miss -> miss <= 1 - TIED);
  }

  /** The 4-norm of the misses: a smooth stand-in for the worst. */
  double shortfall(InvariantPolytope polytope) {
    double[] misses = misses(polytope);
    return Math.sqrt(Algebra.length(Algebra.scaled(misses, misses)));
  }

  /** The derivative of the shortfall by each target's bound, kept from vanishing. */
  double[] urgency(InvariantPolytope polytope) {
    double[] misses = misses(polytope);
    double shortfall = shortfall(polytope) + Double.MIN_NORMAL;
    double[] urgency = new double[targets.length];
    for (int row = 0; row < urgency.length; row++) {
      double part = misses[row] / shortfall;
      urgency[row] = (0.01 + part * part * part) * length(targets[row]) / allowed[targets[row]];
    }
    return urgency;
  }
}
