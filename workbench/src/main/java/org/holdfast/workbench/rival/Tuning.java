package org.holdfast.workbench.rival;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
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

  /** The gain margins to settle for, in turn, where no setting has the one that was asked for. */
  private static final double[] LESSER_MARGINS = {1.5, 1.2};

  /** One of a family's laws. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Setting(LawFamily family, double[] parameters) {
    /** A new one, at the problem's start. */
    PeriodicLaw law(SaturatingActuator actuator) {
      return Objects.requireNonNull(family.law(parameters, actuator));
    }

    /** The same, where the family sends on change. */
    OnChange.Law eventLaw() {
      return ((OnChange) family).eventLaw(parameters);
    }
  }

  private final SaturatingActuator linear;
  private double margin;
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

  /** Null where no point of any grid has the margin, or a lesser one. */
  @Nullable Setting bestOf(List<LawFamily> families) {
    scan(families);
    for (double lesser : LESSER_MARGINS) {
      if (best == null && lesser < margin) {
        margin = lesser;
        scan(families);
      }
    }
    if (best == null) {
      return null;
    }
    LawFamily family = best.family();
    begin(best);
    for (int i = 1; i < SIDES.length; i++) {
      move(family.moves(false));
      refine(SIDES[i]);
    }
    return best;
  }

  /**
   * The first moves and the first simplex, in both orders: each finds dips that the other misses.
   */
  private void begin(Setting start) {
    List<UnaryOperator<double[]>> moves = start.family().moves(true);
    double atStart = least;
    refine(SIDES[0]);
    if (!moves.isEmpty()) {
      move(moves);
      Setting other = Objects.requireNonNull(best);
      best = start;
      least = atStart;
      move(moves);
      refine(SIDES[0]);
      rate(other.family(), other.parameters());
    }
  }

  /** The best setting that is a few moves from a good one. */
  Setting bestNear(Setting start) {
    rate(start.family(), start.parameters());
    move(start.family().moves(true));
    return Objects.requireNonNull(best);
  }

  /** The margin that was settled for. */
  double margin() {
    return margin;
  }

  private void scan(List<LawFamily> families) {
    families.forEach(family -> family.grid().forEach(point -> rate(family, point)));
  }

  private void move(List<UnaryOperator<double[]>> moves) {
    for (UnaryOperator<double[]> move : moves) {
      Setting from = Objects.requireNonNull(best);
      rate(from.family(), move.apply(from.parameters()));
    }
  }

  private void refine(double side) {
    Setting from = Objects.requireNonNull(best);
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
    if (law == null || !family.hasMargin(law, margin)) {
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
