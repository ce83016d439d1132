package org.holdfast.runtime.kernel.search;

import org.holdfast.runtime.kernel.Dense;
import org.jspecify.annotations.Nullable;

/**
 * Turns a reference trajectory into a plan that obeys the dynamics and its schedule exactly. Each
 * send is u = u_ref + K (x - x_ref). That keeps rounding from growing in an unstable plant, and in
 * a growing tube it is the reference's own policy, under whatever is now measured and expected.
 */
public final class Rollout {
  private final Layout layout;
  private final double[][] dynamics;
  private final double[][] gain;
  private final double[][] terminalGain;
  private final @Nullable SetPoint setPoint;
  private final @Nullable Expectation expectation;
  private final double[] steady;
  private final double[] distance;

  /** Keeps [A B], K and K_f. */
  public Rollout(
      Layout layout,
      double[][] dynamics,
      double[][] gain,
      double[][] terminalGain,
      PlanObjective objective) {
    this.layout = layout;
    this.dynamics = dynamics;
    this.gain = gain;
    this.terminalGain = terminalGain;
    setPoint = objective.setPoint;
    expectation = objective.expectation;
    steady = new double[layout.states + layout.inputs];
    distance = new double[layout.states];
  }

  /**
   * Fills a plan whose schedule and horizon are set.
   *
   * @param skipped how many steps of the reference have passed
   * @param covered how many steps it still covers; the terminal law acts after them
   */
  void fill(
      Plan plan,
      double[] start,
      double[] held,
      double[] reference,
      int skipped,
      int covered,
      Budget budget) {
    double[] path = plan.path;
    int states = layout.states;
    System.arraycopy(reference, 0, path, 0, layout.parameters);
    System.arraycopy(start, 0, path, layout.state(0), states);
    if (setPoint != null) {
      Dense.apply(setPoint.basis, path, 0, steady, 0);
    }
    for (int step = 0; step < plan.horizon; step++) {
      int at = layout.state(step);
      if (!plan.sends[step]) {
        if (step == 0) {
          System.arraycopy(held, 0, path, at + states, held.length);
        } else {
          layout.hold(path, at);
        }
      } else if (step < covered) {
        feedBack(gain, path, at, reference, layout.state(step + skipped));
      } else {
        feedBack(terminalGain, path, at, steady, 0);
      }
      advance(path, step);
      if (expectation != null) {
        expectation.push(step, path, layout.state(step + 1));
      }
    }
    budget.charge(plan.horizon * steady.length * steady.length);
  }

  /** Writes the state after a step, with no disturbance. */
  void advance(double[] path, int step) {
    Dense.apply(dynamics, path, layout.state(step), path, layout.state(step + 1));
  }

  private void feedBack(double[][] law, double[] path, int at, double[] reference, int there) {
    int states = distance.length;
    for (int j = 0; j < states; j++) {
      distance[j] = path[at + j] - reference[there + j];
    }
    for (int j = 0; j < law.length; j++) {
      path[at + states + j] = reference[there + states + j] + Dense.dot(law[j], distance, 0);
    }
  }
}
