package org.holdfast.runtime.kernel.search;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Dense;
import org.jspecify.annotations.Nullable;

/**
 * The trajectories of one schedule, in coordinates z in which the cost is the least cost plus |z|².
 * z holds θ's part, then x_0's where that is free, then one input's worth for each send. From z to
 * a trajectory is one sweep forwards, and from a row on the trajectory to a row on z is one sweep
 * backwards. Each step from {@link #tail} on sends.
 */
public final class Trajectories {
  private final Layout layout;
  private final int states;
  private final int inputs;
  private final int size;
  private final Riccati riccati;
  private final FirstStep first;
  private final PlanObjective objective;
  private final @Nullable Expectation expectation;

  /** [A B]. */
  private final double[][] dynamics;

  /** For each step: where its send lies in z, or -1 where it holds. */
  private final int[] slots;

  /** For each step: the first step of its interval. */
  final int[] intervalStart;

  /** The z of the optimum, where the expected disturbances move it from 0. */
  private final double[] centre;

  /** The gradient with respect to (held input, state) at the step that a sweep has reached. */
  private final double[] costate;

  private final double[] scratch;

  int horizon;
  int tail;

  /** The length of z. */
  int variables;

  /** Whether the expected disturbances move the optimum. */
  boolean isCentred;

  /** Takes the parts; {@code dynamics} is [A B]. */
  public Trajectories(
      Layout layout, double[][] dynamics, Riccati riccati, PlanObjective objective) {
    this.layout = layout;
    this.dynamics = dynamics;
    this.riccati = riccati;
    first = new FirstStep(layout, riccati, objective.setPoint);
    this.objective = objective;
    expectation = objective.expectation;
    states = layout.states;
    inputs = layout.inputs;
    size = states + inputs;
    slots = new int[layout.horizon];
    intervalStart = new int[layout.horizon];
    centre = new double[expectation == null ? 0 : layout.parameters + layout.horizon * inputs];
    costate = new double[size];
    scratch = new double[size];
  }

  boolean sendsAt(int step) {
    return slots[step] >= 0;
  }

  /**
   * Turns to the schedules that begin with the decided steps.
   *
   * @param point holds their optimum without any row afterwards, if {@link #isCentred}
   * @return the cost of that
   */
  double begin(
      boolean[] sends,
      int decided,
      boolean freeStart,
      double[] point,
      InitialCondition now,
      Budget budget) {
    tail = decided;
    while (tail > 0 && sends[tail - 1]) {
      tail--;
    }
    variables = layout.parameters + (freeStart ? states : 0);
    for (int step = 0; step < horizon; step++) {
      boolean send = step >= tail || sends[step];
      slots[step] = send ? variables : -1;
      intervalStart[step] = send || step == 0 ? step : intervalStart[step - 1];
      variables += send ? inputs : 0;
    }
    riccati.factorise(sends, tail, horizon, budget);
    // Picked in place, here and below: a row that a method returns counts as written, and in C
    // the constant table would then take RAM.
    double[] entry = tail == 0 ? riccati.open[horizon] : riccati.decided[horizon - 1];
    double cost = first.begin(entry, freeStart, sendsAt(0), now);
    isCentred = false;
    return expectation != null && expectation.isActive ? findCentre(point, budget) : cost;
  }

  /** One Newton step from z = 0, which is exact, as the Hessian in z is the identity. */
  private double findCentre(double[] point, Budget budget) {
    locate(scratch, 0, horizon, point, budget);
    Arrays.fill(centre, 0, variables, 0);
    Arrays.fill(costate, 0);
    objective.addDescent(point, horizon, horizon, costate);
    for (int step = horizon - 1; step >= 0; step--) {
      pullBack(1);
      objective.addDescent(point, step, horizon, costate);
      release(step, centre);
    }
    isCentred = true;
    budget.charge(2 * horizon * size * size);
    locate(scratch, 0, horizon, point, budget);
    return objective.quadratic(point, horizon, budget);
  }

  /** Writes so many steps of the trajectory of a z whose entries from {@code width} on are 0. */
  void locate(double[] z, int width, int steps, double[] point, Budget budget) {
    first.locate(z, width, point);
    int at = layout.state(0);
    for (int step = 0; step < steps; step++) {
      int slot = slots[step];
      if (slot >= 0) {
        double[] law =
            step >= tail ? riccati.open[horizon - step] : riccati.decided[horizon - step - 1];
        point[at + states] = sent(law, 0, point, at, z, slot < width, slot);
        for (int i = 1; i < inputs; i++) {
          point[at + states + i] = sent(law, i, point, at, z, slot < width, slot);
        }
      } else if (step > 0) {
        layout.hold(point, at);
      }
      Dense.apply(dynamics, point, at, point, at + size);
      at += size;
      if (expectation != null) {
        expectation.push(step, point, at);
      }
    }
    first.addSteadyState(point, steps);
    budget.charge((steps + 1) * size * size);
  }

  private double sent(
      double[] law, int i, double[] point, int at, double[] z, boolean moved, int slot) {
    double input = Dense.inner(law, i * size + inputs, point, at, states);
    if (moved) {
      input += Dense.inner(law, i * size + i, z, slot + i, inputs - i);
    }
    if (expectation != null && isCentred) {
      input += Dense.inner(law, i * size + i, centre, slot + i, inputs - i);
    }
    return input;
  }

  /**
   * Writes a row on the trajectory as a row on z.
   *
   * @return how many entries were written; later ones are 0
   */
  int whiten(PlanRow row, double[] into, Budget budget) {
    int step = row.step;
    int entries = layout.parameters + (first.isFree ? states : 0);
    System.arraycopy(row.onWindow, inputs, costate, inputs, states);
    System.arraycopy(row.onWindow, size, costate, 0, inputs);
    if (step < horizon && release(step, into)) {
      entries = slots[step] + inputs;
    }
    Dense.addScaled(costate, 1, row.onWindow, inputs);
    while (step > 0) {
      int start = intervalStart[step - 1];
      pullBack(step - start);
      step = start;
      if (release(step, into)) {
        entries = Math.max(entries, slots[step] + inputs);
      }
      budget.charge(size * size);
    }
    first.whiten(row, costate, into, entries);
    return entries;
  }

  /**
   * Writes a gradient with respect to the trajectory as one with respect to z, and for each step
   * that holds, the part of it that bears on the held input from there on.
   */
  void whitenGradient(double[] gradient, double[] into, double[] holdForces, Budget budget) {
    Arrays.fill(costate, 0);
    System.arraycopy(gradient, layout.state(horizon), costate, inputs, states);
    for (int step = horizon - 1; step >= 0; step--) {
      pullBack(1);
      int at = layout.state(step);
      for (int j = 0; j < size; j++) {
        costate[j] += gradient[at + (j < inputs ? states + j : j - inputs)];
      }
      for (int j = 0; j < inputs; j++) {
        holdForces[step * inputs + j] = costate[j];
      }
      release(step, into);
    }
    first.whitenGradient(gradient, horizon, costate, into);
    budget.charge(2 * horizon * size * size);
  }

  /** Carries the costate back over so many steps in which the input is held. */
  private void pullBack(int length) {
    double[] map = riccati.held[length];
    for (int j = 0; j < size; j++) {
      scratch[j] =
          Dense.inner(map, j * states, costate, inputs, states) + (j < inputs ? costate[j] : 0);
    }
    System.arraycopy(scratch, 0, costate, 0, size);
  }

  /** Where a step sends u = K x + G z, hands the input's costate on to the state and to z. */
  private boolean release(int step, double[] into) {
    int slot = slots[step];
    if (slot < 0) {
      return false;
    }
    double[] law =
        step >= tail ? riccati.open[horizon - step] : riccati.decided[horizon - step - 1];
    for (int j = size - 1; j >= 0; j--) {
      double sum = (j < inputs ? 0 : costate[j]) + costate[0] * law[j];
      for (int i = 1; i < inputs && i <= j; i++) {
        sum += costate[i] * law[i * size + j];
      }
      if (j < inputs) {
        into[slot + j] = sum;
      }
      costate[j] = j < inputs ? 0 : sum;
    }
    return true;
  }
}
