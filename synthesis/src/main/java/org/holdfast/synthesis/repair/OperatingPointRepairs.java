package org.holdfast.synthesis.repair;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.polytope.lp.LpStatus;
import org.holdfast.polytope.lp.Simplex;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Row;
import org.holdfast.runtime.setup.Factors;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.synthesis.Shares;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.terminal.SteadyBasis;
import org.jspecify.annotations.Nullable;

/** Moves the operating point, along the plant's steady states, away from a bound that is near. */
final class OperatingPointRepairs {
  private static final MathContext DIGITS = new MathContext(6);

  private OperatingPointRepairs() {}

  /** Aims at the steady state that leaves each bound the most room for what is needed of it. */
  static void moveInside(RepairRuns runs, @Nullable List<Shares.Bound> predicted, Diagnosis why) {
    Problem problem = runs.problem();
    // Another point would be no equilibrium of the variants.
    if (!why.numbers().containsKey("room") || !problem.variants().isEmpty()) {
      return;
    }
    PlanningModel model = Lowering.of(problem);
    Design.SteadyStates steady =
        SteadyBasis.of(model.a(), model.b(), Factors.filled(model.states() + model.inputs(), 1));
    Matrix z = steady.state().above(steady.input());
    Halfspaces rows = model.rows().onPair();
    double typical = Arrays.stream(rows.b().toArray()).filter(room -> room > 0).min().orElse(1);
    int q = z.columns();
    Simplex lp = new Simplex(q + 1);
    for (int row = 0; row < rows.rows(); row++) {
      if (model.rows().get(row).binds() != Row.Binds.JUMP) {
        double[] need = {predicted == null ? typical : predicted.get(row).taken()};
        lp.addRow(Algebra.joined(z.transpose().times(rows.a().row(row)), need), rows.b().get(row));
      }
    }
    double[] factor = Matrix.identity(q + 1).row(q);
    lp.addRow(factor, 2);
    if (lp.maximize(factor) != LpStatus.OPTIMAL || lp.value() <= (predicted == null ? 0 : 1)) {
      return;
    }
    double[] shift = z.times(Arrays.copyOf(lp.point(), q));
    runs.offerFirst(
        IntStream.of(4, 2, 1),
        part -> "move the operating point to a steady state further inside the bounds",
        part -> moved(problem, Algebra.times(1.0 / part, shift)));
  }

  private static Change moved(Problem problem, double[] shift) {
    Problem.OperatingPoint from = problem.operatingPoint();
    double[] point = from.state().followedBy(from.input()).toArray();
    Arrays.setAll(point, j -> new BigDecimal(point[j] + shift[j]).round(DIGITS).doubleValue());
    double[] state = Arrays.copyOf(point, problem.states());
    double[] input = Arrays.copyOfRange(point, problem.states(), point.length);
    return Change.of(
        builder -> builder.operatingPoint(new Problem.OperatingPoint(Vec.of(state), Vec.of(input))),
        "operating_point={state: "
            + Rounding.text(state)
            + ", input: "
            + Rounding.text(input)
            + "}");
  }
}
