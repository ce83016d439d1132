package org.holdfast.workbench.simulation;

import org.holdfast.runtime.Decision;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.Problem;

/**
 * One step of a run, in absolute units, with entries counted from 0. The simulator reuses the
 * object, so a listener must copy what it wants to keep.
 */
public final class Step {
  final double[] state;
  final double[] input;
  final double[] disturbance;
  final double[] plannedState;
  final double[] plannedInput;
  final double[] measurement;
  final double[] estimate;
  final double[] target;
  final double[] steadyState;
  final double[] steadyInput;
  long index;
  long nanos;
  int level;
  private boolean sent;
  private double value;
  private double gap;
  private Status status = Status.OPTIMAL;
  private long nodes;

  /** Arrays for an option that the problem lacks are empty. */
  Step(Problem problem) {
    int n = problem.states();
    int m = problem.inputs();
    Problem.Output output = problem.output();
    Problem.Tracking tracking = problem.tracking();
    state = new double[n];
    input = new double[m];
    disturbance = new double[n];
    plannedState = new double[n];
    plannedInput = new double[m];
    measurement = new double[output == null ? 0 : output.c().rows()];
    estimate = new double[output == null ? 0 : n];
    target = new double[tracking == null ? 0 : tracking.c().rows()];
    steadyState = new double[tracking == null ? 0 : n];
    steadyInput = new double[tracking == null ? 0 : m];
  }

  void take(Decision decision) {
    sent = decision.send();
    value = decision.value();
    gap = decision.gap();
    status = decision.status();
    nodes = decision.nodes();
    for (int j = 0; j < plannedState.length; j++) {
      plannedState[j] = decision.plannedState(0, j);
    }
    for (int j = 0; j < plannedInput.length; j++) {
      plannedInput[j] = decision.plannedInput(0, j);
    }
    for (int j = 0; j < estimate.length; j++) {
      estimate[j] = decision.estimate(j);
    }
    for (int j = 0; j < steadyState.length; j++) {
      steadyState[j] = decision.steadyState(j);
    }
    for (int j = 0; j < steadyInput.length; j++) {
      steadyInput[j] = decision.steadyInput(j);
    }
  }

  /** The step's number, from 0. */
  public long index() {
    return index;
  }

  /** The plant's real state at the start of the step. */
  public double state(int j) {
    return state[j];
  }

  /** The input that acts on the plant. */
  public double input(int j) {
    return input[j];
  }

  /** The disturbance added in this step. */
  public double disturbance(int j) {
    return disturbance[j];
  }

  /** The plan's first nominal state. With a delay of d it is the one for d steps later. */
  public double plannedState(int j) {
    return plannedState[j];
  }

  /** The plan's first nominal input. With a delay of d it is the one for d steps later. */
  public double plannedInput(int j) {
    return plannedInput[j];
  }

  /** The observer's estimate; only with output feedback. */
  public double estimate(int j) {
    return estimate[j];
  }

  /** The target for C x; only with set-points. */
  public double target(int j) {
    return target[j];
  }

  /** The steady state that the plan heads for; only with set-points. */
  public double steadyState(int j) {
    return steadyState[j];
  }

  /** Whether a packet was sent. */
  public boolean sent() {
    return sent;
  }

  /** What the traffic rule has left after the step: tokens, or sends in the window. */
  public int level() {
    return level;
  }

  /** The plan's objective. */
  public double value() {
    return value;
  }

  /** How far the plan may be from the optimum; see {@link Decision#gap()}. */
  public double gap() {
    return gap;
  }

  /** How the search ended. */
  public Status status() {
    return status;
  }

  /** The search's nodes. */
  public long nodes() {
    return nodes;
  }

  /** The microseconds spent in the controller's step, and in nothing else. */
  public double micros() {
    return nanos / 1000.0;
  }
}
