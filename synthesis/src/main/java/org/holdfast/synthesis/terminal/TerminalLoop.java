package org.holdfast.synthesis.terminal;

import static org.holdfast.synthesis.core.SynthesisTolerances.FADED;
import static org.holdfast.synthesis.core.SynthesisTolerances.SERIES_TAIL;
import static org.holdfast.synthesis.core.SynthesisTolerances.SLOW_LOOP_HAIR;
import static org.holdfast.synthesis.core.SynthesisTolerances.TERMINAL_HAIR;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Rows;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.synthesis.algebra.HeldInput;
import org.holdfast.synthesis.algebra.Lqr;
import org.holdfast.synthesis.algebra.SupportFunction;
import org.holdfast.synthesis.core.Budget;
import org.holdfast.synthesis.tube.BoundAtStep;

/**
 * The plant under the terminal law, seen once a period: its map, its disturbance, and the bounds
 * that the state at a send must keep for the whole period. Map and disturbance are a hair too large
 * and the bounds a hair too small.
 */
public final class TerminalLoop {

  /**
   * One bound at one step of the period.
   *
   * @param normal its normal on the state's distance from the steady state
   * @param onSteadyState its normal on the steady state and input
   * @param bound the bound, less what the disturbance adds within the period
   * @param spare what is left of that once all earlier periods have added theirs
   */
  record CycleRow(Vec normal, Vec onSteadyState, double bound, double spare) {}

  final PlanningModel model;
  final TerminalCost cost;
  private final SupportFunction disturbance;
  final Budget budget;
  private final HeldInput held;
  private final List<Matrix> backwards;

  private final double stretch;
  final Matrix map;
  final List<CycleRow> rows = new ArrayList<>();

  private final double[] taken;
  private boolean fits = true;

  /** The loop for a plan's bounds, and the disturbance that the plan itself must bear. */
  public TerminalLoop(
      PlanningModel model,
      TerminalCost cost,
      Rows bounds,
      SupportFunction disturbance,
      Budget budget) {
    this.model = model;
    this.cost = cost;
    this.disturbance = disturbance;
    this.budget = budget;
    int period = cost.period();
    held = new HeldInput(model.a(), model.b(), period);
    backwards = IntStream.range(0, period).mapToObj(i -> held.a(i).transpose()).toList();
    Matrix loop = held.closedLoop(period, cost.gain());
    // Near a steady state only a hundredth of a row is left to contract, so it needs more stretch.
    double wanted = model.tracking().c().rows() == 0 ? TERMINAL_HAIR : 30 * TERMINAL_HAIR;
    stretch = 1 + Math.min(wanted, SLOW_LOOP_HAIR * (1 - Lqr.radius(loop, cost.cost())));
    map = loop.times(stretch);
    taken = new double[bounds.size()];
    BoundAtStep.all(bounds, period, period, BoundAtStep.InputTerm.HELD).stream()
        .sorted(Comparator.comparing(bound -> !bound.state().isZero()))
        .forEachOrdered(this::add);
  }

  /** Whether the disturbance leaves some of every bound, so that a terminal set exists. */
  public boolean fits() {
    return fits;
  }

  /** The most that is gone of each row of the real bounds. */
  public double[] taken() {
    return taken.clone();
  }

  SupportFunction push() {
    return direction -> stretch * within(held.steps(), direction);
  }

  boolean isDisturbed() {
    Matrix axes = Matrix.identity(model.states());
    return Arrays.stream(axes.above(axes.times(-1)).toArray())
        .anyMatch(axis -> disturbance.along(axis) > 0);
  }

  /** A typical size for each state and then each input: its nearest bound, or else its start. */
  double[] units() {
    int n = model.states();
    double[] unit = new double[n + model.inputs()];
    double[] visited = visited();
    for (int j = 0; j < unit.length; j++) {
      double direct = Double.POSITIVE_INFINITY;
      double implied = Double.POSITIVE_INFINITY;
      for (CycleRow row : rows) {
        if (row.bound == 0) {
          continue;
        }
        direct = Math.min(direct, row.bound / Math.abs(row.onSteadyState.get(j)));
        implied = j < n ? Math.min(implied, row.bound / Math.abs(row.normal.get(j))) : implied;
      }
      // A state that the bounds barely feel would get an absurd unit from them.
      double nearest = Double.isFinite(direct) ? direct : implied < 1e9 ? implied : 1;
      unit[j] = j < n ? Math.max(nearest, visited[j]) : nearest;
    }
    return unit;
  }

  /** How far the disturbance, and the first periods from the start, take each state. */
  private double[] visited() {
    double[] state = Algebra.minus(model.start().state().toArray(), model.rest().state().toArray());
    double[] most = new double[state.length];
    for (int j = 0; j < most.length; j++) {
      double[] axis = Matrix.identity(most.length).row(j);
      most[j] = Math.max(reach(axis), reach(Algebra.times(-1, axis)));
    }
    for (int k = 0; k <= most.length; k++, state = map.times(state)) {
      for (int j = 0; j < most.length; j++) {
        most[j] = Math.max(most[j], Math.abs(state[j]));
      }
    }
    return most;
  }

  private void add(BoundAtStep row) {
    if (Algebra.largest(row.joint()) == 0) {
      return;
    }
    double[] normal = row.normal(cost.gain(), held.closedLoop(row.step(), cost.gain()));
    double early = within(row.step(), row.onDrift(cost.gain()));
    double lasting = reach(normal);
    double bound = row.left() * (1 - TERMINAL_HAIR) - early;
    Vec onSteadyState = Vec.of(row.joint()).times(row.term() == BoundAtStep.InputTerm.JUMP ? 0 : 1);
    rows.add(new CycleRow(Vec.of(normal), onSteadyState, bound, bound - lasting));
    // A bound through the operating point can be kept only if nothing ever pushes against it.
    fits &= lasting < bound || (bound == 0 && lasting == 0 && row.left() == 0);
    taken[row.row()] = Math.max(taken[row.row()], row.room() - row.left() + early + lasting);
  }

  /** The support of D_i. */
  private double within(int steps, double[] direction) {
    double sum = 0;
    for (int i = 0; i < steps; i++) {
      sum += disturbance.along(backwards.get(i).times(direction));
    }
    return sum;
  }

  /** The support of all that the disturbance can add up to, at the moment of a send. */
  private double reach(double[] direction) {
    Matrix back = map.transpose();
    double sum = 0;
    double[] pulled = direction;
    for (long k = 1, idle = 0; idle <= direction.length; k++, pulled = back.times(pulled)) {
      double term = push().along(pulled);
      sum += term;
      boolean faded = Algebra.largest(pulled) <= FADED * Algebra.largest(direction);
      idle = term <= SERIES_TAIL * sum && (faded || sum == 0) ? idle + 1 : 0;
      if (k % 1024 == 0) {
        budget.tick("terminal set", 0, 1);
        double ratio = soleMode(pulled, back.times(pulled));
        if (ratio > 0) {
          return sum + term * ratio / (1 - ratio);
        }
      }
    }
    return sum;
  }

  /** The factor of a slow real mode once nothing else is left, so that the sum is geometric. */
  private static double soleMode(double[] now, double[] next) {
    double ratio = Algebra.dot(now, next) / Algebra.dot(now, now);
    Algebra.add(next, -ratio, now);
    return ratio < 1 && Algebra.length(next) <= FADED * (1 - ratio) * Algebra.length(now)
        ? ratio
        : 0;
  }
}
