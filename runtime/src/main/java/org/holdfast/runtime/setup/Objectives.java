package org.holdfast.runtime.setup;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.search.Layout;
import org.holdfast.runtime.kernel.search.PlanObjective;
import org.holdfast.runtime.kernel.search.Reserve;
import org.holdfast.runtime.kernel.search.SetPoint;
import org.holdfast.runtime.kernel.search.StageRows;
import org.holdfast.runtime.kernel.search.Surprises;
import org.holdfast.runtime.kernel.search.TargetRange;
import org.holdfast.runtime.kernel.search.TrafficTable;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Row;
import org.jspecify.annotations.Nullable;

/** The parts of a plan's value. */
final class Objectives {
  /** The weight, relative to the offset's, on steady states that the target cannot tell apart. */
  private static final double INDIFFERENCE = 1e-4;

  /** What the target sees less than this part of counts as unseen. Must be below INDIFFERENCE. */
  private static final double RANK = 1e-9;

  /** θ's weight under the expected objective; far less makes the terminal rows nearly dependent. */
  private static final double FREE_THETA = 1e-4;

  /** A target further than this many reaches is drawn in. */
  private static final double FARTHEST = 1e5;

  /**
   * So is one beyond FAR reaches that costs DEAREST times as much as being at a bound. The rounding
   * of a plan grows with the root of that ratio, and must stay below what rows keep free.
   */
  private static final double FAR = 1e3;

  private static final double DEAREST = 1e12;

  /** For the reserve, the end of a plan counts as so many periods. */
  private static final int END_PERIODS = 2;

  private final Design design;
  private final PlanningModel model;
  private final Layout layout;
  private final CostTables costs;
  private final Matrix basis;
  private final boolean expects;

  final TargetRange range;

  Objectives(Design design, PlanningModel model, Layout layout, CostTables costs) {
    this.design = design;
    this.model = model;
    this.layout = layout;
    this.costs = costs;
    basis = model.steady().state().above(model.steady().input());
    expects = design.expectedCost() != null;
    range = targetRange();
  }

  private TargetRange targetRange() {
    Matrix spans = Factors.congruence(squaredReach(), outputs().transpose());
    Halfspaces inputs = model.rows().where(Row::bindsAtSends).onInput();
    double ofInputs = CostTables.costAtBound(inputs, model.cost().r());
    double atBound =
        DoubleStream.of(ofInputs, costs.costAtBound())
            .filter(cost -> cost > 0)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    double[] reach = new double[spans.rows()];
    double[] farthest = new double[reach.length];
    for (int i = 0; i < reach.length; i++) {
      reach[i] = Math.sqrt(spans.get(i, i));
      double resolved = Math.sqrt(DEAREST * atBound / model.tracking().weight().get(i, i));
      farthest[i] = Dense.clip(resolved, FAR * reach[i], FARTHEST * reach[i]);
    }
    return new TargetRange(reach, farthest);
  }

  /** Of θ along each axis, on its longer side: the operating point may lie next to a bound. */
  private Matrix squaredReach() {
    AxisReach axes = new AxisReach(design.terminal().set(), true);
    Matrix shorter = AxisReach.roundingOf(design.terminal().set());
    double[] squares = new double[layout.parameters];
    for (int j = 0; j < squares.length; j++) {
      int at = layout.states + j;
      double longer = Math.max(axes.high[at], -axes.low[at]);
      squares[j] = Math.max(Double.isFinite(longer) ? longer * longer : 0, shorter.get(at, at));
    }
    return Matrix.diagonal(squares);
  }

  private Matrix outputs() {
    return model.tracking().c().times(model.steady().state());
  }

  /** The terminal cost of what a uniform w does unseen, for each age of the last due reading. */
  private double[] stalePrices() {
    int every = model.timing().every();
    if (every == 1) {
      return new double[0];
    }
    double[] prices = new double[every];
    Matrix unseen = new Supports(model.disturbance(), layout.states).squares().times(1 / 3.0);
    for (int age = 1; age < every; age++) {
      prices[age] = prices[age - 1] + Factors.trace(costs.terminalWeight.times(unseen));
      unseen = Factors.congruence(unseen, model.a().transpose());
    }
    return prices;
  }

  PlanObjective objective(StageRows stage, TrafficTable traffic) {
    PlanningModel.Cost cost = model.cost();
    Integer maxInterval = model.timing().maxInterval();
    Matrix added = costs.stateWeight.minus(cost.q());
    return new PlanObjective(
        layout,
        costs.stateWeight.toArray(),
        cost.r().toArray(),
        costs.terminalWeight.toArray(),
        Factors.trace(added) > 0 ? added.toArray() : new double[0][],
        cost.send(),
        stalePrices(),
        maxInterval == null ? 0 : cost.send() / maxInterval,
        reserve(traffic),
        stage,
        layout.parameters == 0 ? null : expects ? freeSetPoint() : pricedSetPoint(),
        expects || layout.parameters > 0 || Factors.trace(cost.s()) == 0
            ? null
            : HeldInputCosts.of(design, cost.s()),
        expects ? new Expectations(model, layout).build(range) : null);
  }

  /** Null where none is asked for, or the rule can save nothing up. */
  private @Nullable Reserve reserve(TrafficTable traffic) {
    Double weight = model.cost().reserve();
    TrafficRule rule = model.timing().rule();
    double size = rule.level(rule.idle());
    if ((weight != null && weight == 0) || size == 0) {
      return null;
    }
    return new Reserve(
        traffic,
        IntStream.range(0, rule.states())
            .mapToDouble(state -> 1 - rule.level(state) / size)
            .map(spent -> spent * spent)
            .toArray(),
        END_PERIODS * rule.period(),
        weight == null ? 0 : weight,
        weight == null ? new Surprises(costs.terminalWeight.toArray()) : null);
  }

  /** |C x_r - target|² by the tracking weight, |u_r - held|²_S, and a little on what is unseen. */
  private SetPoint pricedSetPoint() {
    Matrix weight = model.tracking().weight();
    Matrix joint = Factors.root(weight).diagonalWith(Factors.root(model.cost().s()));
    Matrix tie = Factors.root(onUnseen(Factors.congruence(weight, outputs())));
    Matrix rows = joint.times(outputs().above(model.steady().input())).above(tie);
    return setPoint(rows, joint.above(Matrix.zeros(tie.rows(), joint.columns())));
  }

  /** |Zθ - aim|², lightly. */
  private SetPoint freeSetPoint() {
    Matrix root =
        Factors.root(costs.terminalWeight.diagonalWith(model.cost().r()).times(FREE_THETA));
    return setPoint(root.times(basis), root);
  }

  /** θ costs |rows · θ - wanted · s|², where s changes from step to step. */
  private SetPoint setPoint(Matrix rows, Matrix wanted) {
    LeastSquaresFit fit = new LeastSquaresFit(rows);
    Matrix pull = fit.pull(wanted);
    return new SetPoint(
        basis.toArray(),
        basis.times(expects ? 0 : 1).toArray(),
        Factors.triangle(rows).toArray(),
        pull.toArray(),
        expects ? new double[0][] : rows.times(pull).minus(wanted).toArray(),
        !expects,
        fit.within(expects ? Halfspaces.everywhere(layout.parameters) : atRest()));
  }

  /** The θ that the terminal set allows are those that it allows at rest. */
  private Halfspaces atRest() {
    int q = layout.parameters;
    return design
        .terminal()
        .set()
        .preimage(Matrix.zeros(layout.states, q).above(Matrix.identity(q)));
  }

  /** A small multiple of the projector onto the null space of a semidefinite matrix. */
  private static Matrix onUnseen(Matrix seen) {
    double size = Factors.trace(seen) > 0 ? Factors.trace(seen) : 1;
    Matrix shifted = seen.plus(Matrix.identity(seen.rows()).times(RANK * size));
    return Factors.inverse(shifted).times(RANK * size * INDIFFERENCE * size);
  }
}
