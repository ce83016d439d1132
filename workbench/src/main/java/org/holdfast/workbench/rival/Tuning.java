package org.holdfast.workbench.rival;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.holdfast.workbench.geometry.SaturatingActuator;
import org.jspecify.annotations.Nullable;

/** The best law of some families at a gain margin: a grid, and then Nelder and Mead's search. */
final class Tuning {
  /** The first sides of the simplex, in each of the searches that follow one another. */
  private static final double[] SIDES = {0.4, -0.15, 0.05};

  private static final int TRIALS_PER_PARAMETER = 15;

  /** A law, and its score; less is better. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Tuned(LawFamily family, double[] parameters, double score) {}

  private final RivalSetup setup;
  private final SaturatingActuator linear;
  private final double margin;
  private final ToDoubleBiFunction<LawFamily, double[]> score;
  private @Nullable Tuned best;
  private int trials;

  private Tuning(RivalSetup setup, double margin, ToDoubleBiFunction<LawFamily, double[]> score) {
    this.setup = setup;
    this.margin = margin;
    this.score = score;
    linear = SaturatingActuator.of(setup.plant()).unbounded();
  }

  /** Null where no point of any grid has the margin. */
  static @Nullable Tuned best(
      RivalSetup setup,
      List<LawFamily> families,
      double margin,
      ToDoubleBiFunction<LawFamily, double[]> score) {
    Tuning tuning = new Tuning(setup, margin, score);
    families.forEach(family -> family.grid().forEach(point -> tuning.rate(family, point)));
    for (double side : SIDES) {
      if (tuning.best != null) {
        tuning.refine(tuning.best, side);
      }
    }
    return tuning.best;
  }

  private void refine(Tuned from, double side) {
    int size = from.parameters().length;
    // The optimiser always tells its checker that the iteration is 0, so trials are counted here.
    int last = trials + TRIALS_PER_PARAMETER * size;
    new SimplexOptimizer((iteration, before, now) -> trials >= last)
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(point -> rate(from.family(), point)),
            GoalType.MINIMIZE,
            new InitialGuess(from.parameters()),
            new NelderMeadSimplex(size, side));
  }

  private double rate(LawFamily family, double[] parameters) {
    trials++;
    PeriodicLaw law = family.law(parameters, linear);
    if (law == null || !GainMargin.holds(setup, law, margin)) {
      return Double.POSITIVE_INFINITY;
    }
    // A run that diverges once clipped is still a result, if the worst.
    double found = score.applyAsDouble(family, parameters);
    double value = found < Double.MAX_VALUE ? found : Double.MAX_VALUE;
    if (best == null || value < best.score()) {
      best = new Tuned(family, parameters.clone(), value);
    }
    return value;
  }
}
