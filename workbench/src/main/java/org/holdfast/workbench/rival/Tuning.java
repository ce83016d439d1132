package org.holdfast.workbench.rival;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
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

  /** One of a family's laws. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Setting(LawFamily family, double[] parameters) {
    /** A new one, at the problem's start. */
    PeriodicLaw law(SaturatingActuator actuator) {
      return Objects.requireNonNull(family.law(parameters, actuator));
    }
  }

  private final SaturatingActuator linear;
  private final double margin;
  private final ToDoubleFunction<Setting> score;
  private @Nullable Setting best;
  private double least = Double.POSITIVE_INFINITY;
  private int trials;

  /** A lower score is better. */
  Tuning(SaturatingActuator actuator, double margin, ToDoubleFunction<Setting> score) {
    this.margin = margin;
    this.score = score;
    linear = actuator.unbounded();
  }

  /** Null where no point of any grid has the margin. */
  @Nullable Setting bestOf(List<LawFamily> families) {
    families.forEach(family -> family.grid().forEach(point -> rate(family, point)));
    for (int i = 0; best != null && i < SIDES.length; i++) {
      refine(best, SIDES[i]);
    }
    return best;
  }

  private void refine(Setting from, double side) {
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
    if (law == null || !law.hasMargin(margin)) {
      return Double.POSITIVE_INFINITY;
    }
    Setting setting = new Setting(family, parameters.clone());
    // A run that diverges once clipped is still a result, if the worst.
    double found = score.applyAsDouble(setting);
    double value = found < Double.MAX_VALUE ? found : Double.MAX_VALUE;
    if (value < least) {
      best = setting;
      least = value;
    }
    return value;
  }
}
