package org.holdfast.workbench.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.workbench.simulation.DisturbanceSet.Draw;

/**
 * Picks the disturbance that pushes hardest towards the nearest state or mixed bound, and the noise
 * that best hides the approach. Without those it aims at the input bounds, through the gain K. With
 * no bounds at all, it pushes the state on along the axis on which it has strayed furthest.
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
  private record Attack(Draw push, Draw mask, double reach) {}

  private final BoundMonitor monitor;
  private final List<Attack> attacks;
  private final BoundMonitor rates;
  private final List<Attack> rateAttacks;
  private final double[] centre;
  private final boolean aimsAtInputs;
  private final double[] change;
  private double[] lastInput;
  private Attack chosen;

  Adversary(Design design, DisturbanceSet disturbances, DisturbanceSet noises) {
    Problem problem = design.problem();
    int n = problem.states();
    int m = problem.inputs();
    Matrix gain = Matrix.of(m, n, design.gain()::get);
    Matrix statePart = Matrix.identity(n).beside(Matrix.zeros(n, m));
    Halfspaces rows = problem.stateBounds().preimage(statePart).and(problem.mixedBounds());
    aimsAtInputs = rows.rows() == 0;
    if (aimsAtInputs) {
      rows = problem.inputBounds().preimage(Matrix.zeros(m, n).beside(Matrix.identity(m)));
    }
    Problem.OperatingPoint rest = problem.operatingPoint();
    monitor = new BoundMonitor(rows, rest.state().followedBy(rest.input()));
    rates = new BoundMonitor(problem.inputRate());
    centre = rest.state().toArray();
    Matrix identity = Matrix.identity(n);
    Matrix directions =
        rows.rows() > 0 ? rows.a().times(identity.above(gain)) : identity.above(identity.times(-1));
    attacks = attacks(directions, design, disturbances, noises);
    rateAttacks = attacks(problem.inputRate().a().times(gain), design, disturbances, noises);
    chosen = attacks.get(0);
    lastInput = problem.initial().input().toArray();
    change = new double[m];
  }

  private static List<Attack> attacks(
      Matrix directions, Design design, DisturbanceSet disturbances, DisturbanceSet noises) {
    Matrix back = design.problem().plant().a().transpose();
    Design.Observer observer = design.observer();
    List<Attack> attacks = new ArrayList<>();
    for (int row = 0; row < directions.rows(); row++) {
      double[] ahead = withLaterSteps(directions.row(row), back);
      Draw push = disturbances.furthest(ahead);
      Draw mask =
          observer == null
              ? noises.zero()
              : noises.furthest(observer.gain().transpose().times(-1).times(ahead));
      attacks.add(new Attack(push, mask, directions.times(push.w())[row]));
    }
    return attacks;
  }

  /** g + εA'g + ε²A'A'g + ..., so that a push on velocity alone still aims at a position bound. */
  private static double[] withLaterSteps(double[] direction, Matrix back) {
    double[] sum = direction.clone();
    double[] term = direction;
    for (int power = 1; power < direction.length; power++) {
      term = back.times(term);
      for (int j = 0; j < sum.length; j++) {
        term[j] *= LATER;
        sum[j] += term[j];
      }
    }
    return sum;
  }

  /** Finds the nearest bound, given the input and the state that would follow undisturbed. */
  void aim(long step, double[] undisturbed, double[] input) {
    if (!Arrays.equals(input, lastInput)) {
      Arrays.setAll(change, j -> input[j] - lastInput[j]);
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

  Draw disturbance() {
    return chosen.push();
  }

  Draw noise() {
    return chosen.mask();
  }
}
