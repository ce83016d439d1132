package org.holdfast.synthesis.invariant;

import static org.holdfast.synthesis.core.SynthesisTolerances.PAD;
import static org.holdfast.synthesis.core.SynthesisTolerances.THIN;
import static org.holdfast.synthesis.core.SynthesisTolerances.THINNEST_PAD;

import java.util.Arrays;
import java.util.List;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.algebra.StateUnits;
import org.holdfast.synthesis.core.Budget;
import org.jspecify.annotations.Nullable;

/**
 * What every invariant set of a system must hold along its targets, with the units and the pad in
 * which a set around that is best computed. It only ever rises, and belongs to one thread.
 */
public final class LowerBound {

  /** The pad may widen a set by this part before it is thinned. */
  private static final double PAD_EFFECT = 3e-4;

  final TubeDirections targets;
  final double[] unit;

  /** The targets' directions and the padded system, both in those units. */
  final List<double[]> directions;

  final SwitchedSystem system;
  private Reach reach;

  private LowerBound(TubeDirections targets, double[] unit, SwitchedSystem system, Reach reach) {
    this.targets = targets;
    this.unit = unit;
    this.system = system;
    this.reach = reach;
    directions = targets.directionsIn(unit);
  }

  /**
   * Computes the bound.
   *
   * @param natural for each coordinate a size that counts as large
   */
  public static LowerBound of(
      SwitchedSystem system, TubeDirections targets, double[] natural, Budget budget) {
    Runnable check = () -> budget.tick("lower bound", 0, 1);

    double[] unit = StateUnits.fitting(system.disturbanceExtent(), natural);
    SwitchedSystem scaled = system.inUnits(unit, PAD);
    Reach reach =
        Reach.explore(scaled, targets.directionsIn(unit), 0, Reach.Thoroughness.QUICK, check);
    if (reach.diverges()) {
      return new LowerBound(targets, unit, scaled, reach);
    }
    double[] extent = targets.extent(reach.values(targets.axes()));
    Arrays.setAll(unit, j -> Math.max(unit[j], Algebra.powersOfTwo(extent)[j]));
    scaled = system.inUnits(unit, PAD);
    int spread = Math.min(6 * unit.length, 36);
    reach =
        Reach.explore(
            scaled, targets.directionsIn(unit), spread, Reach.Thoroughness.THOROUGH, check);
    LowerBound bound = new LowerBound(targets, unit, scaled, reach);
    return reach.diverges() ? bound : bound.withHarmlessPad();
  }

  private LowerBound withHarmlessPad() {
    double[] unpadded = values();
    double effect = 0;
    for (int i = 0; i < unpadded.length; i++) {
      if (unpadded[i] > THIN * Algebra.length(directions.get(i))) {
        effect = Math.max(effect, reach.value(i) / unpadded[i] - 1);
      }
    }
    if (effect <= PAD_EFFECT) {
      return this;
    }
    double pad = Math.max(THINNEST_PAD, PAD * PAD_EFFECT / effect);
    SwitchedSystem thinner = system.withPad(pad);
    return new LowerBound(targets, unit, thinner, reach.replayed(thinner, directions));
  }

  /** A path on which the error grows without limit, if one was found; no bound then exists. */
  public @Nullable WorstCasePath divergence() {
    return reach.divergence();
  }

  /** How far the true disturbances, with no pad, carry the error along each direction. */
  public double[] values() {
    return reach.replayed(system.withPad(0), directions).values(directions.size());
  }

  /** The same with the pad, which is what a set is computed for. */
  double[] padded() {
    return reach.values(directions.size());
  }

  /** Tries the modes that an invariant set takes for the worst along one direction. */
  void learnFrom(InvariantPolytope polytope, int target) {
    reach = reach.hinted(target, polytope.worstModes(directions.get(target), 60));
  }

  /** What a set's excess along a direction is measured against. */
  double yardstick(int direction) {
    return Math.max(reach.value(direction), THIN * Algebra.length(directions.get(direction)));
  }
}
