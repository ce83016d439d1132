package org.holdfast.workbench.geometry;

import static org.holdfast.synthesis.algebra.Decompositions.pseudoInverse;

import java.util.stream.IntStream;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.plan.PlanningModel;

/**
 * The cheapest steady state (x, u) of the planning model that comes nearest a target, whatever the
 * bounds. All is in deviations from the operating point.
 */
public final class SteadyMap {
  /** How much a steady state's own cost counts beside its offset: only enough to settle ties. */
  private static final double TIE_BREAK = 1e-9;

  private SteadyMap() {}

  /** The map from the target. It has no columns without set-points. */
  public static Matrix fromTarget(PlanningModel model) {
    Matrix basis = model.steady().state().above(model.steady().input());
    Matrix output = model.tracking().c().times(model.steady().state());
    Matrix pull = output.transpose().times(model.tracking().weight());
    Matrix offset = pull.times(output);
    Matrix own = basis.transpose().times(weights(model)).times(basis);
    double weight = trace(own) > 0 ? TIE_BREAK * trace(offset) / trace(own) : 0;
    return basis.times(pseudoInverse(offset.plus(own.times(weight)))).times(pull);
  }

  /** The map from a constant w: the cheapest x = A x + B u + w that leaves the target met. */
  public static Matrix fromDisturbance(PlanningModel model) {
    int n = model.states();
    int size = n + model.inputs();
    Matrix balance = Matrix.identity(n).minus(model.a()).beside(model.b().times(-1));
    Matrix weights = weights(model).times(1 / trace(weights(model)));
    Matrix solved =
        pseudoInverse(
            weights.beside(balance.transpose()).above(balance.beside(Matrix.zeros(n, n))));
    Matrix cheapest = Matrix.of(size, n, (i, j) -> solved.get(i, size + j));
    Matrix offset = model.tracking().c().times(Matrix.of(n, n, cheapest::get));
    return cheapest.minus(fromTarget(model).times(offset));
  }

  /** diag(Q, R). */
  public static Matrix weights(PlanningModel model) {
    return model.cost().q().diagonalWith(model.cost().r());
  }

  private static double trace(Matrix matrix) {
    return IntStream.range(0, matrix.rows()).mapToDouble(i -> matrix.get(i, i)).sum();
  }
}
