package org.holdfast.synthesis.gain;

import static org.holdfast.synthesis.core.SynthesisTolerances.NEGLIGIBLE_SHARE;
import static org.holdfast.synthesis.core.SynthesisTolerances.PAD;
import static org.holdfast.synthesis.core.SynthesisTolerances.SLIGHT;
import static org.holdfast.synthesis.core.SynthesisTolerances.THIN;

import java.util.Arrays;
import java.util.List;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.algebra.StateUnits;
import org.holdfast.synthesis.invariant.Reach;
import org.holdfast.synthesis.invariant.Reach.Thoroughness;
import org.holdfast.synthesis.invariant.SwitchedSystem;
import org.holdfast.synthesis.invariant.TubeDirections;
import org.holdfast.synthesis.tube.ErrorDynamics;

/** A gain with its worst paths, the cost that they give it, and that cost's derivative. */
final class GainCandidate {
  /**
   * What is minimised: shareWeight log(share) + sizeWeight mean(log(extent along an axis)).
   *
   * @param pad a disturbance on every state, so that a mode which W misses must still decay
   * @param effort how paths are sought; where they may not close into cycles, they need not decay
   */
  record Aim(double shareWeight, double sizeWeight, double pad, Thoroughness effort) {
    /** The least share, at a price on the tube's size, which grows as its contraction slows. */
    static Aim leastShare(double sizeWeight, ErrorDynamics dynamics) {
      Thoroughness effort = dynamics.isPeriodic() ? Thoroughness.LONG : Thoroughness.QUICK;
      return new Aim(1, sizeWeight, PAD, effort);
    }

    /** The least growth over some steps, which leads from an unstable gain to a stable one. */
    static Aim leastGrowth(int steps) {
      return new Aim(0, 1, 1, new Thoroughness(SLIGHT, 0, steps, false, 640, 3_000_000));
    }

    /** The same aim, with paths long enough for a very slow plant. */
    Aim patient() {
      return new Aim(shareWeight, sizeWeight, pad, Thoroughness.THOROUGH);
    }

    boolean accepts(Reach reach) {
      return effort.cycles() ? reach.isSettled() : !reach.diverges();
    }
  }

  /** Bounds that do not decide the share still count a little. */
  private static final double OTHER_BOUNDS = 0.003;

  final ErrorDynamics dynamics;
  final Aim aim;
  final Matrix gain;
  final double[] unit;
  final TubeDirections targets;
  final Reach reach;
  private final double[] byTarget;
  private final double cost;

  private GainCandidate(
      ErrorDynamics dynamics,
      Aim aim,
      Matrix gain,
      double[] unit,
      TubeDirections targets,
      Reach reach) {
    this.dynamics = dynamics;
    this.aim = aim;
    this.gain = gain;
    this.unit = unit;
    this.targets = targets;
    this.reach = reach;
    byTarget = new double[targets.directions().size()];
    double sum = aim.accepts(reach) ? shareCost() + sizeCost() : Double.NaN;
    cost = Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }

  /** Judges a gain from nothing. */
  static GainCandidate of(
      ErrorDynamics dynamics, Aim aim, Matrix gain, int spread, Runnable check) {
    double[] unit = dynamics.unit(gain);
    TubeDirections targets = dynamics.targets(gain);
    SwitchedSystem system = dynamics.system(gain).inUnits(unit, aim.pad);
    Reach reach = Reach.explore(system, targets.directionsIn(unit), spread, aim.effort(), check);
    return new GainCandidate(dynamics, aim, gain, unit, targets, reach);
  }

  /** The same gain judged with more care, in units that fit its tube. */
  GainCandidate refreshed(int spread, Runnable check) {
    double[] extent = targets.extent(reach.values(targets.axes()));
    double[] fitted = StateUnits.fitting(extent, dynamics.natural(gain));
    SwitchedSystem system = dynamics.system(gain).inUnits(fitted, aim.pad);
    Reach wider = reach.replayed(system, targets.directionsIn(fitted)).widened(spread, check);
    return new GainCandidate(dynamics, aim, gain, fitted, targets, wider);
  }

  /** Judges a nearby gain, starting from this one's paths. */
  GainCandidate next(Matrix other) {
    return next(dynamics, other);
  }

  /** The same, for dynamics that have changed a little too. */
  GainCandidate next(ErrorDynamics changed, Matrix other) {
    TubeDirections moved = changed.targets(other);
    if (moved.directions().size() != targets.directions().size()) {
      // Rounding has made or broken a symmetry, so the paths no longer match the directions.
      return of(changed, aim, other, 0, () -> {});
    }
    SwitchedSystem system = changed.system(other).inUnits(unit, aim.pad);
    Reach found = reach.replayed(system, moved.directionsIn(unit));
    found = aim.accepts(found) ? found.improved() : found;
    return new GainCandidate(changed, aim, other, unit, moved, found);
  }

  /** Infinite where the gain is unstable, or too slow to be judged. */
  double cost() {
    return cost;
  }

  double share() {
    return targets.share(reach.values(byTarget.length));
  }

  /** What the smallest tube takes of each row. */
  double[] taken() {
    return dynamics.taken(targets, reach.values(byTarget.length));
  }

  private double shareCost() {
    double largest = share();
    double sum = largest + NEGLIGIBLE_SHARE;
    boolean decided = false;
    double[] slopes = new double[byTarget.length];
    for (TubeDirections.BoundAlong bound : targets.bounds()) {
      double share = bound.share(reach.value(bound.direction()));
      double weight = OTHER_BOUNDS / targets.bounds().size();
      sum += weight * share;
      if (share == largest && !decided) {
        decided = true;
        weight += 1;
      }
      slopes[bound.direction()] += bound.room() > 0 ? weight * bound.factor() / bound.room() : 0;
    }
    Algebra.add(byTarget, aim.shareWeight / sum, slopes);
    return aim.shareWeight == 0 ? 0 : aim.shareWeight * StrictMath.log(sum);
  }

  private double sizeCost() {
    double sum = 0;
    double weight = aim.sizeWeight / targets.axes();
    for (int i = 0; i < targets.axes(); i++) {
      double size = reach.value(i) + THIN * unit[i % unit.length];
      sum += weight * StrictMath.log(size);
      byTarget[i] += weight / size;
    }
    return sum;
  }

  /** The derivative of the cost by the gain, with the paths held fixed (Danskin's theorem). */
  Matrix slope() {
    int n = unit.length;
    double[][][] byMode = new double[dynamics.system(gain).modes()][n][n];
    for (int i = 0; i < byTarget.length; i++) {
      reach.path(i).addSlopes(byTarget[i], byMode);
    }
    List<Matrix> unscaled =
        Arrays.stream(byMode)
            .map(slope -> Matrix.of(n, n, (i, j) -> slope[i][j] * unit[j] / unit[i]))
            .toList();
    return dynamics.slope(
        gain, unscaled, byTarget, i -> Algebra.scaled(reach.path(i).points()[0], unit));
  }
}
