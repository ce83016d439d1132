package org.holdfast.synthesis.terminal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.Diagnosis.Cause;
import org.holdfast.synthesis.core.Budget;
import org.holdfast.synthesis.core.Refusal;
import org.holdfast.synthesis.core.Support;
import org.holdfast.synthesis.core.Words;

/**
 * The plant under the terminal law, seen once a period: its map, its disturbance, and the bounds
 * that the state at a send must keep for the whole period. Map and disturbance are a hair too large
 * and the bounds a hair too small.
 */
final class TerminalLoop {
  private static final double HAIR = 1e-6;

  /**
   * One bound at one step of the period.
   *
   * @param normal its normal on the state's distance from the steady state
   * @param onSteadyState its normal on the steady state and input
   * @param bound the bound, less what the disturbance adds within the period
   * @param spare what is left of that once all earlier periods have added theirs
   */
  record Row(Vec normal, Vec onSteadyState, double bound, double spare) {}

  private final Problem problem;
  private final Support disturbance;
  private final Budget budget;
  private final HeldInput held;
  private final Matrix gain;
  private final double stretch;
  private final Matrix map;
  private final List<Row> rows = new ArrayList<>();

  TerminalLoop(
      Problem problem,
      TerminalCost cost,
      Halfspaces states,
      Halfspaces inputs,
      Support disturbance,
      Budget budget) {
    this.problem = problem;
    this.disturbance = disturbance;
    this.budget = budget;
    held = new HeldInput(problem.plant().a(), problem.plant().b(), cost.period());
    gain = cost.gain();
    Matrix loop = held.closedLoop(cost.period(), gain);
    // Near a steady state only a hundredth of a row is left to contract, so it needs more stretch.
    double wanted = problem.tracking() == null ? HAIR : 30 * HAIR;
    stretch = 1 + Math.min(wanted, 2e-3 * (1 - Lqr.radius(loop, cost.cost())));
    map = loop.times(stretch);
    addRows(states, inputs);
  }

  Matrix map() {
    return map;
  }

  Support push() {
    return direction -> stretch * within(held.steps(), direction);
  }

  List<Row> rows() {
    return rows;
  }

  /** A typical size for each state and then each input: its nearest bound, or else its start. */
  double[] units() {
    int n = problem.states();
    double[] unit = new double[n + problem.inputs()];
    for (int j = 0; j < unit.length; j++) {
      double direct = Double.POSITIVE_INFINITY;
      double implied = Double.POSITIVE_INFINITY;
      for (Row row : rows) {
        direct = Math.min(direct, row.bound / Math.abs(row.onSteadyState.get(j)));
        implied = j < n ? Math.min(implied, row.bound / Math.abs(row.normal.get(j))) : implied;
      }
      // A state that the bounds barely feel would get an absurd unit from them.
      double nearest = Double.isFinite(direct) ? direct : implied < 1e9 ? implied : 1;
      unit[j] = j < n ? Math.max(nearest, visited(j)) : nearest;
    }
    return unit;
  }

  /** How far the start and the disturbance take a state. */
  private double visited(int state) {
    double start =
        problem.initial().state().get(state) - problem.operatingPoint().state().get(state);
    double[] axis = Matrix.identity(problem.states()).row(state);
    double[] opposite = Arrays.stream(axis).map(entry -> -entry).toArray();
    return Math.max(Math.abs(start), Math.max(reach(axis), reach(opposite)));
  }

  private void addRows(Halfspaces states, Halfspaces inputs) {
    double[] noState = new double[problem.states()];
    double[] noInput = new double[problem.inputs()];
    List<Excess> excesses = new ArrayList<>();
    for (int row = 0; row < inputs.rows(); row++) {
      double[] g = inputs.a().row(row);
      double taken = add(gain, g, TerminalSet.joined(noState, g), inputs.b().get(row), 0);
      String name = Words.bound(problem.inputBounds(), row, problem.plant().inputs());
      excesses.add(new Excess(name, taken, inputs.b().get(row)));
    }
    for (int row = 0; row < states.rows(); row++) {
      double[] g = states.a().row(row);
      String name = Words.bound(problem.stateBounds(), row, problem.plant().states());
      for (int i = 0; i < held.steps(); i++) {
        double[] onSteady = TerminalSet.joined(g, noInput);
        double taken =
            add(held.closedLoop(i, gain), g, onSteady, states.b().get(row), within(i, g));
        excesses.add(new Excess(name, taken, states.b().get(row)));
      }
    }
    Excess worst = new Excess("", 0, 1);
    for (Excess excess : excesses) {
      worst = excess.factor() > worst.factor() ? excess : worst;
    }
    if (worst.factor() >= 1 - 2 * HAIR) {
      throw worst.refusal(held.steps());
    }
  }

  /**
   * Adds the row g · (view x) ≤ limit - early, and returns all that the disturbance takes of it.
   */
  private double add(Matrix view, double[] g, double[] onSteady, double limit, double early) {
    double[] normal = view.transpose().times(g);
    double bound = limit * (1 - HAIR) - early;
    double lasting = reach(normal);
    if (bound > lasting && Dense.largest(g) > 0) {
      rows.add(new Row(Vec.of(normal), Vec.of(onSteady), bound, bound - lasting));
    }
    // A bound through the operating point has no room even for an undisturbed terminal law.
    return limit <= 0 && Dense.largest(normal) > 0
        ? Math.max(early + lasting, Double.MIN_NORMAL)
        : early + lasting;
  }

  /** The support of D_i. */
  private double within(int steps, double[] direction) {
    double sum = 0;
    for (int i = 0; i < steps; i++) {
      sum += disturbance.along(held.a(i).transpose().times(direction));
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
      boolean faded = Dense.largest(pulled) <= 1e-6 * Dense.largest(direction);
      idle = term <= 1e-10 * sum && (faded || sum == 0) ? idle + 1 : 0;
      if (k % 4096 == 0) {
        budget.tick("terminal set", 0, 1);
      }
    }
    return sum;
  }

  private record Excess(String bound, double taken, double room) {
    double factor() {
      return taken <= 0 ? 0 : taken / Math.max(room, 0);
    }

    Refusal refusal(int period) {
      String message =
          room <= 0
              ? "The bound "
                  + bound
                  + " leaves no room at the operating point, so there is no terminal set."
              : "There is no terminal set: under the terminal gain, with a send every "
                  + period
                  + " steps, the disturbance takes "
                  + Words.number(taken)
                  + " of the "
                  + Words.number(room)
                  + " that the bound "
                  + bound
                  + " leaves. cost.Q and cost.R set that gain.";
      return new Refusal(
          Cause.NO_TERMINAL_SET,
          message,
          room <= 0 ? Map.of() : Map.of("taken", taken, "room", room, "share", factor()));
    }
  }
}
