package org.holdfast.workbench.identify;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.holdfast.runtime.model.Matrix;

/**
 * What a response leaves unexplained of one output: a drift that fades by {@code pole} and moves by
 * at most {@code wander} in a step, and noise.
 */
record ErrorBounds(Response response, int output, double pole, double wander, double noise) {
  /** Neither error is less than e to minus this of the other, so that neither set is a point. */
  private static final double MOST_UNEVEN = 4;

  /** The bounds of an exact log, as a part of the output's size: what the file's digits lose. */
  private static final double ROUNDING = 1e-6;

  /**
   * The bounds of least effect on the output that explain some stretches. The drift acts unopposed
   * for so many steps, and noise counts twice: it misleads, and it hides.
   */
  static ErrorBounds least(
      Response response, int output, double pole, int blindSteps, List<Stretch> stretches) {
    double unit = (1 - pole) / (1 - StrictMath.pow(pole, blindSteps));
    double size = Stretch.readings(stretches, output).map(Math::abs).max().orElseThrow();
    double ratio =
        new BrentOptimizer(1e-2, 5e-2)
            .optimize(
                MaxEval.unlimited(),
                new UnivariateObjectiveFunction(
                    tried -> {
                      double noise = StrictMath.exp(tried);
                      return (1 + 2 * noise)
                          * new ErrorBounds(response, output, pole, unit, noise).factor(stretches);
                    }),
                GoalType.MINIMIZE,
                new SearchInterval(-MOST_UNEVEN, MOST_UNEVEN))
            .getPoint();
    ErrorBounds shape = new ErrorBounds(response, output, pole, unit, StrictMath.exp(ratio));
    return shape.times(Math.max(shape.factor(stretches), ROUNDING * size));
  }

  ErrorBounds times(double factor) {
    return new ErrorBounds(response, output, pole, factor * wander, factor * noise);
  }

  /** The most that the drift can come to. */
  double lasting() {
    return wander / (1 - pole);
  }

  /** The least factor on these bounds with which they explain some stretches. */
  double factor(List<Stretch> stretches) {
    return stretches.stream().mapToDouble(it -> explain(it).factor).max().orElse(0);
  }

  /** The errors of a stretch, as parts of these bounds. */
  ErrorProgram explain(Stretch stretch) {
    Response.Drifting plant = response.withDrift(pole);
    double[][] readings = new double[stretch.steps()][];
    Arrays.setAll(
        readings, k -> new double[] {(stretch.outputs()[output][k] - response.offset()) / noise});
    Matrix c = Matrix.of(1, plant.a().rows(), (i, j) -> j == 0 ? 1 / noise : 0);
    double[][] known = plant.b().times(Matrix.of(stretch.inputs())).transpose().toArray();
    return new ErrorProgram(plant.a(), plant.e().times(wander), c, known, readings);
  }
}
