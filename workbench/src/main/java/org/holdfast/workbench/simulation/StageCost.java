package org.holdfast.workbench.simulation;

import java.util.Arrays;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.workbench.geometry.SteadyMap;

/**
 * x'Qx + u'Ru, and the weight on the input's rate where there is one. It is taken about the
 * operating point or, with set-points, about the cheapest steady state that comes nearest the
 * target. That state ignores the bounds and the plan, so that controllers can be compared.
 */
final class StageCost {
  private final Matrix weights;
  private final Matrix fromTarget;
  private final double[] rest;
  private final double[] restingTarget;
  private double[] target = {};
  private double[] centre;

  StageCost(PlanningModel model) {
    weights = SteadyMap.weights(model);
    fromTarget = SteadyMap.fromTarget(model);
    rest = model.rest().pair().toArray();
    restingTarget = model.restingTarget();
    centre = rest;
  }

  double of(Step step) {
    if (!Arrays.equals(target, step.target)) {
      target = step.target.clone();
      centre = Algebra.plus(rest, fromTarget.times(Algebra.minus(target, restingTarget)));
    }
    // The model weighs (x, u) or, where it has more entries, (x, u, rate).
    double[] all = Algebra.joined(Algebra.joined(step.state, step.input), step.rate);
    double[] offset = Algebra.minus(Arrays.copyOf(all, centre.length), centre);
    return Algebra.dot(offset, weights.times(offset));
  }
}
