package org.holdfast.runtime.kernel.search;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.Scratch;
import org.holdfast.runtime.kernel.qp.ActiveSet;
import org.jspecify.annotations.Nullable;

/**
 * Multipliers λ ≥ 0 on some rows, and what they prove. For any schedule, the optimum is at least
 * min_y cost(y) + 2 λ'(G y - b), which takes one sweep and no factor of the rows.
 */
final class DualSweep {
  /** G'λ, as a trajectory. */
  @Scratch(Scratch.Task.PRICING)
  private final double[] gradient;

  /** For each step that holds and each input: the multiplier of that equality. */
  @Scratch(Scratch.Task.PRICING)
  private final double[] holdForces;

  private final Layout layout;
  private final Trajectories paths;
  private final PlanRows rows;

  /** λ'(G y - b) at the present trajectory. */
  private double excess;

  DualSweep(Layout layout, Trajectories paths, PlanRows rows) {
    this.layout = layout;
    this.paths = paths;
    this.rows = rows;
    gradient = new double[layout.length(layout.horizon)];
    holdForces = new double[layout.horizon * layout.inputs];
  }

  void clear() {
    Arrays.fill(gradient, 0);
    excess = 0;
  }

  /** Adds the loaded row. */
  void add(double multiplier, double ownExcess) {
    PlanRow row = rows.row;
    int first = layout.state(row.step) - layout.inputs;
    int end = layout.states + (row.step == paths.horizon ? layout.inputs : 2 * layout.inputs);
    for (int j = row.step == 0 ? layout.inputs : 0; j < end; j++) {
      gradient[first + j] += multiplier * row.onWindow[j];
    }
    Dense.addScaled(gradient, multiplier, row.onTheta, layout.parameters);
    excess += multiplier * ownExcess;
  }

  /**
   * How far the rows raise the optimum at least, where the trajectory is the optimum with no row.
   * With w = G'λ as a row on z, the best multiple of λ gives excess² / |w|².
   */
  double rise(double[] scratch, Budget budget) {
    if (!(excess > 0)) {
      return 0;
    }
    paths.whitenGradient(gradient, scratch, holdForces, budget);
    double square = Dense.inner(scratch, 0, scratch, 0, paths.variables);
    return square > 0 ? excess * excess / square : 0;
  }

  /**
   * Marks the holds on which the solver's last answer rests. An interval whose inputs all press on
   * a bound can be cut wherever each piece presses on it too; the same point and value then serve a
   * schedule that sends there.
   *
   * @param objective the cost, or null for a certificate of infeasibility, in which it has no part
   */
  void markNeededHolds(
      ActiveSet solver,
      @Nullable PlanObjective objective,
      double[] point,
      int[] needed,
      Budget budget) {
    clear();
    for (int k = 0; k < solver.supportSize(); k++) {
      rows.load(solver.number(k));
      add(solver.weight(k), 0);
    }
    if (objective != null) {
      objective.addGradient(point, paths.horizon, gradient);
    }
    paths.whitenGradient(gradient, solver.row, holdForces, budget);
    Arrays.fill(needed, 0);
    for (int send = 0; send < paths.horizon; send++) {
      if (send + 1 < paths.horizon
          && !paths.sendsAt(send + 1)
          && paths.intervalStart[send] == send) {
        for (int j = 0; j < layout.inputs; j++) {
          markInterval(send, j, pressure(solver, send, j), needed);
        }
      }
    }
  }

  /** The force with which an input's own bounds answer at a send; it points out of U. */
  private double pressure(ActiveSet solver, int send, int input) {
    StageRows stage = rows.stage;
    double force = 0;
    for (int k = 0; k < solver.supportSize(); k++) {
      int index = solver.number(k) - send * stage.count;
      if (index >= 0 && index < stage.count && stage.isInput(index)) {
        force += solver.weight(k) * stage.coefficientAlone(index, layout.states + input);
      }
    }
    return force;
  }

  /** The part of the pressure that the steps from each one on need must rise from 0 to 1. */
  private void markInterval(int send, int input, double pressure, int[] needed) {
    double earlier = 1;
    for (int step = send + 1; step < paths.horizon && !paths.sendsAt(step); step++) {
      double force = holdForces[step * layout.inputs + input];
      double part = force == 0 ? 0 : -force / pressure;
      if (part >= 0 && part <= earlier) {
        earlier = part;
      } else {
        Conflicts.mark(needed, step);
      }
    }
  }
}
