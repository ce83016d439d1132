package org.holdfast.workbench.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.plan.BoundKey;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Rows;
import org.holdfast.runtime.setup.Subjects;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.workbench.simulation.DisturbanceSet.Draw;

/**
 * Picks the disturbance that pushes hardest towards the nearest bound that the actuator does not
 * keep, and the noise that best hides the approach. Without those it aims at the input bounds,
 * through the gain K. With no bounds at all, it pushes the state on along the axis on which it has
 * strayed furthest.
 *
 * <p>A rate is often at its bound by right, and would always be nearest. So the rates get a stretch
 * of steps of their own, in which the input is driven on the way that it last moved.
 */
final class Adversary {
  /** The weight of each later step's effect, which only settles what this step leaves open. */
  private static final double LATER = 1e-4;

  private static final int ROUND = 1_000;
  private static final int RATES_FROM = 70;
  private static final int RATES_UNTIL = 100;

  /** One row to press on: the push, the noise that hides it, and what the push adds to the row. */
  record Attack(Draw push, Draw mask, double reach) {}

  private final BoundMonitor monitor;
  private final List<Attack> attacks;
  private final BoundMonitor rates;
  private final List<Attack> rateAttacks;
  private final double[] centre;
  private final boolean aimsAtInputs;
  private double[] change;
  private double[] lastInput;
  private Attack chosen;

  Adversary(Rig rig) {
    PlanningModel plant = Lowering.of(rig.design);
    Rows exposed = Subjects.breakable(plant);
    aimsAtInputs = exposed.size() == 0;
    Rows rows =
        aimsAtInputs ? plant.rows().where(row -> row.origin().key() != BoundKey.RATE) : exposed;
    Halfspaces jumps = plant.bounds(BoundKey.RATE).set();
    monitor = new BoundMonitor(rows, plant);
    rates = new BoundMonitor(jumps);
    centre = plant.rest().state().toArray();
    Matrix gain = Matrix.of(plant.inputs(), plant.states(), rig.design.gain()::get);
    Matrix axes = Matrix.identity(plant.states());
    Matrix directions =
        rows.size() > 0 ? rows.onPair().a().times(axes.above(gain)) : axes.above(axes.times(-1));
    attacks = attacks(directions, plant.a(), rig);
    rateAttacks = attacks(jumps.a().times(gain), plant.a(), rig);
    chosen = attacks.get(0);
    lastInput = plant.start().input().toArray();
    change = new double[plant.inputs()];
  }

  private static List<Attack> attacks(Matrix directions, Matrix a, Rig rig) {
    Design.Observer observer = rig.design.observer();
    List<Attack> attacks = new ArrayList<>();
    for (double[] direction : directions.toArray()) {
      double[] ahead = withLaterSteps(direction, a.transpose());
      Draw push = rig.disturbances.furthest(ahead);
      Draw mask =
          observer == null
              ? rig.noises.zero()
              : rig.noises.furthest(observer.gain().transpose().times(-1).times(ahead));
      attacks.add(new Attack(push, mask, Algebra.dot(direction, push.w())));
    }
    return attacks;
  }

  /** g + εA'g + ε²A'A'g + ..., so that a push on velocity alone still aims at a position bound. */
  private static double[] withLaterSteps(double[] direction, Matrix back) {
    double[] sum = direction.clone();
    double[] term = direction;
    for (int power = 1; power < direction.length; power++) {
      term = Algebra.times(LATER, back.times(term));
      Algebra.add(sum, 1, term);
    }
    return sum;
  }

  /** Finds the nearest bound, given the input and the state that would follow undisturbed. */
  void aim(long step, double[] undisturbed, double[] input) {
    if (!Arrays.equals(input, lastInput)) {
      change = Algebra.minus(input, lastInput);
      lastInput = input.clone();
    }
    if (rates.rows() > 0 && step % ROUND >= RATES_FROM && step % ROUND < RATES_UNTIL) {
      double[] slacks = rates.slacks(change);
      choose(rateAttacks, row -> rates.relative(row, slacks[row]));
    } else if (monitor.rows() > 0) {
      double[] slacks = monitor.slacks(Algebra.joined(undisturbed, input));
      choose(
          attacks,
          row ->
              monitor.relative(row, slacks[row] - (aimsAtInputs ? 0 : attacks.get(row).reach())));
    } else {
      int n = centre.length;
      choose(attacks, row -> (row < n ? -1 : 1) * (undisturbed[row % n] - centre[row % n]));
    }
  }

  private void choose(List<Attack> among, IntToDoubleFunction distanceOfRow) {
    double least = Double.POSITIVE_INFINITY;
    for (int row = 0; row < among.size(); row++) {
      double distance = distanceOfRow.applyAsDouble(row);
      if (distance < least) {
        least = distance;
        chosen = among.get(row);
      }
    }
  }

  Attack chosen() {
    return chosen;
  }
}
