package org.holdfast.runtime.setup;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.search.HoldPenalty;
import org.holdfast.runtime.kernel.search.Layout;
import org.holdfast.runtime.kernel.search.Riccati;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Row;

/**
 * What the quadratic cost makes of held inputs: the tables of {@link Riccati} and {@link
 * HoldPenalty}.
 */
final class CostTables {
  /** The least weight of a state, relative to the others, with which a free x̄_0 stays defined. */
  private static final double SLIVER = 1e-8;

  /** Longer intervals are bounded by their parts, as a form's size grows with the square. */
  private static final int MOST_JUMPS = 16;

  /** A penalty whose root has kept less than this part of its terms is rounding; 0 is then safe. */
  private static final double CANCELLED = 1e-9;

  private final Design design;
  private final PlanningModel model;
  private final Layout layout;

  /** P. */
  final Matrix terminalWeight;

  /**
   * The state weight to search with. It is Q, unless x̄_0 is free and Q leaves some such state all
   * but free of cost, as it does a stable mode that it cannot see; then it is Q plus a sliver.
   */
  final Matrix stateWeight;

  CostTables(Design design, PlanningModel model, Layout layout) {
    this.design = design;
    this.model = model;
    this.layout = layout;
    terminalWeight = Objects.requireNonNullElse(design.expectedCost(), design.terminal().cost());
    Matrix q = model.cost().q();
    Design.RigidTube tube = design.rigidTube();
    Matrix sliver = tube == null ? null : sliver(tube);
    stateWeight = sliver == null || exceedsEverywhere(q, sliver.times(0.1)) ? q : q.plus(sliver);
  }

  private boolean exceedsEverywhere(Matrix q, Matrix least) {
    int n = layout.states;
    int size = n + layout.inputs;
    for (double[] entry : riccatiTables(q, 1)[2]) {
      Matrix root =
          Matrix.of(n, n, (i, j) -> entry[(layout.inputs + i) * size + layout.inputs + j]);
      if (Factors.inverseIfDefinite(Factors.gram(root).minus(least)) == null) {
        return false;
      }
    }
    return true;
  }

  /**
   * States are sized by the tube. A state that Q weighs may be large and yet lie in a thin tube, so
   * it takes the size that the terminal set gives it where that asks for less.
   */
  private Matrix sliver(Design.RigidTube tube) {
    double[] inTerminal = evenWeights(design.terminal().set());
    double[] weights = evenWeights(tube.set());
    for (int j = 0; j < weights.length; j++) {
      boolean weighed = model.cost().q().get(j, j) > 0;
      double even = weighed ? Math.min(weights[j], inTerminal[j]) : weights[j];
      weights[j] = SLIVER * Math.max(even, terminalWeight.get(j, j));
    }
    return Matrix.diagonal(weights);
  }

  /** Weights under which crossing a set costs the same along each axis, and what it does now. */
  private double[] evenWeights(Halfspaces set) {
    Matrix size = AxisReach.roundingOf(set);
    Matrix reach = Factors.congruence(Factors.inverse(model.cost().r()), model.b().transpose());
    double[] weights = new double[model.states()];
    double byInputs = Double.POSITIVE_INFINITY;
    double byStates = Double.POSITIVE_INFINITY;
    for (int j = 0; j < weights.length; j++) {
      byInputs = Math.min(byInputs, size.get(j, j) / reach.get(j, j));
      if (model.cost().q().get(j, j) > 0) {
        byStates = Math.min(byStates, size.get(j, j) * terminalWeight.get(j, j));
      }
    }
    double typical =
        Math.max(
            Double.isFinite(byInputs) ? byInputs : 0, Double.isFinite(byStates) ? byStates : 0);
    Arrays.setAll(weights, j -> typical / size.get(j, j));
    return weights;
  }

  /** The cost of being at the nearest state bound. */
  double costAtBound() {
    return costAtBound(model.rows().where(Row.Binds.STATE).onState(), terminalWeight);
  }

  /** The least b² / (a'W⁻¹a) among some rows, or 0 with none. */
  static double costAtBound(Halfspaces bounds, Matrix weight) {
    double[][] spread = Factors.inverse(weight).toArray();
    return IntStream.range(0, bounds.rows())
        .mapToDouble(
            row ->
                bounds.b().get(row)
                    * bounds.b().get(row)
                    / Dense.quadratic(spread, bounds.a().row(row), 0))
        .filter(cost -> cost > 0 && Double.isFinite(cost))
        .min()
        .orElse(0);
  }

  Riccati riccati(int longestInterval) {
    double[][][] tables = riccatiTables(stateWeight, longestInterval);
    return new Riccati(layout, tables[0], tables[1], tables[2]);
  }

  /** The maps and the costs of held intervals, and the entries where every step sends. */
  private double[][][] riccatiTables(Matrix q, int longestInterval) {
    int n = layout.states;
    int m = layout.inputs;
    Matrix input = Matrix.identity(m).beside(Matrix.zeros(m, n));
    Matrix state = Matrix.zeros(n, m).beside(Matrix.identity(n));
    Matrix stateRoot = Factors.root(q);
    Matrix inputCost = Factors.root(model.cost().r()).times(input);
    Matrix cost = Matrix.zeros(n + m, n + m);
    double[][] held = new double[longestInterval + 1][];
    double[][] heldCost = new double[longestInterval + 1][];
    for (int length = 0; length <= longestInterval; length++) {
      held[length] = Factors.flat(state.transpose());
      heldCost[length] = Factors.flat(cost);
      cost = Factors.triangle(cost.above(stateRoot.times(state)).above(inputCost));
      state = model.a().times(state).plus(model.b().times(input));
    }
    double[][] open = new double[layout.horizon + 1][(n + m) * (n + m)];
    open[0] = Factors.flat(Matrix.zeros(m, m).diagonalWith(Factors.root(terminalWeight)));
    Riccati spare = new Riccati(layout, held, heldCost, open);
    for (int left = 1; left < open.length; left++) {
      spare.extend(open[left - 1], 1, open[left]);
    }
    return new double[][][] {held, heldCost, open};
  }

  HoldPenalty holdPenalty(int longestInterval) {
    double[][] forms =
        new double[Math.min(longestInterval, 1 + Math.max(1, MOST_JUMPS / layout.inputs)) + 1][];
    Arrays.setAll(forms, length -> length < 2 ? new double[0] : penaltyForm(length));
    return new HoldPenalty(layout, forms);
  }

  /** What is left of an interval's cost when its first state and input are free. */
  private double[] penaltyForm(int length) {
    int n = layout.states;
    int m = layout.inputs;
    int size = n + m * length;
    Matrix stateRoot = Factors.root(stateWeight);
    Matrix inputRoot = Factors.root(model.cost().r());
    // The variables are the first state, the first input, and the jumps.
    Matrix state = Matrix.of(n, size, (i, j) -> i == j ? 1 : 0);
    // Neighbouring intervals share the state between them, half each.
    Matrix rows = stateRoot.times(state).times(Math.sqrt(0.5));
    for (int step = 0; step < length; step++) {
      int end = n + m * (step + 1);
      Matrix input = Matrix.of(m, size, (i, j) -> j >= n && j < end && (j - n) % m == i ? 1 : 0);
      state = model.a().times(state).plus(model.b().times(input));
      rows =
          rows.above(inputRoot.times(input))
              .above(stateRoot.times(state).times(step + 1 < length ? 1 : Math.sqrt(0.5)));
    }
    int free = n + m;
    int jumps = size - free;
    Matrix triangle = Factors.triangle(rows);
    Matrix root = Matrix.of(jumps, jumps, (i, j) -> triangle.get(free + i, free + j));
    Matrix form = Factors.gram(root);
    Matrix whole = Factors.gram(rows);
    double[] packed = new double[jumps * (jumps + 1) / 2];
    int at = 0;
    for (int i = 0; i < jumps; i++) {
      if (!(form.get(i, i) > CANCELLED * CANCELLED * whole.get(free + i, free + i))) {
        return new double[packed.length];
      }
      for (int j = 0; j <= i; j++) {
        packed[at++] = (i == j ? 1 : 2) * form.get(i, j);
      }
    }
    return packed;
  }
}
