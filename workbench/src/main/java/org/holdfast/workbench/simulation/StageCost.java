package org.holdfast.workbench.simulation;

import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.core.Vectors;

/**
 * x'Qx + u'Ru about the operating point or, with set-points, about the cheapest steady state that
 * comes nearest the target. That state ignores the bounds and the plan, so that the costs of
 * different controllers can be compared.
 */
final class StageCost {
  /** How much a steady state's own cost counts beside its offset: only enough to settle ties. */
  private static final double TIE_BREAK = 1e-9;

  private final Design design;
  private final double[][] q;
  private final double[][] r;
  private final double[] state;
  private final double[] input;
  private final Matrix offsetToSteadyState;
  private double[] target = {};

  StageCost(Design design) {
    this.design = design;
    Problem problem = design.problem();
    q = problem.cost().q().toArray();
    r = problem.cost().r().toArray();
    state = problem.operatingPoint().state().toArray();
    input = problem.operatingPoint().input().toArray();
    Problem.Tracking tracking = problem.tracking();
    Design.SteadyStates basis = design.steadyStates();
    offsetToSteadyState =
        tracking == null || basis == null
            ? Matrix.zeros(0, 0)
            : leastSquares(problem.cost(), tracking, basis);
  }

  private static Matrix leastSquares(
      Problem.Cost cost, Problem.Tracking tracking, Design.SteadyStates basis) {
    Matrix output = tracking.c().times(basis.state());
    SimpleMatrix offset = form(tracking.weight(), output);
    SimpleMatrix own = form(cost.q(), basis.state()).plus(form(cost.r(), basis.input()));
    double weight = own.trace() > 0 ? TIE_BREAK * offset.trace() / own.trace() : 0;
    Matrix inverse = Matrix.of(offset.plus(weight, own).pseudoInverse().toArray2());
    return inverse.times(output.transpose()).times(tracking.weight());
  }

  private static SimpleMatrix form(Matrix weight, Matrix map) {
    return new SimpleMatrix(map.transpose().times(weight).times(map).toArray());
  }

  double of(Step step) {
    if (!Arrays.equals(target, step.target)) {
      retarget(step.target);
    }
    return Rows.squaredDistance(q, step.state, state) + Rows.squaredDistance(r, step.input, input);
  }

  private void retarget(double[] changed) {
    Problem.Tracking tracking = design.problem().tracking();
    Design.SteadyStates basis = design.steadyStates();
    if (tracking != null && basis != null) {
      Problem.OperatingPoint rest = design.problem().operatingPoint();
      target = changed.clone();
      double[] offset = tracking.c().times(rest.state().toArray());
      Arrays.setAll(offset, i -> changed[i] - offset[i]);
      double[] theta = offsetToSteadyState.times(offset);
      Arrays.setAll(state, j -> rest.state().get(j) + Vectors.dot(basis.state().row(j), theta));
      Arrays.setAll(input, j -> rest.input().get(j) + Vectors.dot(basis.input().row(j), theta));
    }
  }
}
