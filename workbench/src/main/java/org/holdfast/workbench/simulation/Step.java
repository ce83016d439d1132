package org.holdfast.workbench.simulation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.holdfast.runtime.Cause;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.plan.BoundKey;
import org.holdfast.synthesis.algebra.Algebra;
import org.jspecify.annotations.Nullable;

/** One step of a run, in absolute units, with entries counted from 0. */
public final class Step {
  private static final double[] NONE = {};

  // No array is changed once it is here. Those of an option that the problem lacks are empty.
  final double[] state;
  final double[] target;
  double[] input = NONE;
  double[] rate = NONE;
  double[] disturbance = NONE;
  double[] channels = NONE;
  double[] forecast = NONE;
  double[] plannedState = NONE;
  double[] plannedInput = NONE;
  double[] measurement = NONE;
  double[] estimate = NONE;
  double[] steadyState = NONE;
  double[] steadyInput = NONE;
  final long index;
  long nanos;
  int level;
  int variant;

  /** Whether no reading was due, or it was lost. */
  boolean unread;

  /** The later step at which the controller means to send next, or -1. */
  long nextSend = -1;

  boolean issued;
  boolean sent;
  boolean lost;
  boolean arrivedUnanswered;
  boolean beyondBound;
  boolean retry;
  boolean overran;
  long work;
  @Nullable Cause cause;
  private @Nullable String reason;
  private double value;
  private double gap;
  private Status status = Status.OPTIMAL;
  private long nodes;

  Step(long index, double[] state, double[] target) {
    this.index = index;
    this.state = state;
    this.target = target;
  }

  /** The state, or else the output; null where no reading came. */
  double @Nullable [] measured() {
    return unread ? null : measurement.length == 0 ? state : measurement;
  }

  /** Call it once the input is known. */
  void take(Decision decision) {
    issued = decision.send();
    value = decision.value();
    gap = decision.gap();
    status = decision.status();
    cause = decision.cause();
    reason = decision.reason();
    overran = decision.overran();
    work = decision.work();
    nodes = decision.nodes();
    for (int ahead = decision.horizon() - 1; ahead > 0; ahead--) {
      nextSend = decision.sendsAt(ahead) ? index + ahead : nextSend;
    }
    plannedState = entries(state.length, j -> decision.plannedState(0, j));
    plannedInput = entries(input.length, j -> decision.plannedInput(0, j));
    estimate = measurement.length == 0 ? NONE : entries(state.length, decision::estimate);
    steadyState = target.length == 0 ? NONE : entries(state.length, decision::steadyState);
    steadyInput = target.length == 0 ? NONE : entries(input.length, decision::steadyInput);
  }

  private static double[] entries(int size, IntToDoubleFunction entry) {
    double[] values = new double[size];
    Arrays.setAll(values, entry);
    return values;
  }

  /** What the bounds under a key read of this step. */
  double[] coordinates(BoundKey key) {
    double[] own = key == BoundKey.RATE ? rate : input;
    return !key.readsInput ? state : key.readsState ? Algebra.joined(state, own) : own;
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

  /** (u_k - u_(k-1)) / dt, with dt = 1 where the plant has none. */
  public double rate(int j) {
    return rate[j];
  }

  /** The plant of this step: 0 for the problem's own, or a variant counted from 1. */
  public int variant() {
    return variant;
  }

  /** The disturbance added in this step, without a variant's part. */
  public double disturbance(int j) {
    return disturbance[j];
  }

  /** An entry of this step's d, of which the disturbance is E d. */
  public double channel(int j) {
    return channels[j];
  }

  /** What the controller was told of that entry; only with a forecast. */
  public double forecast(int j) {
    return forecast[j];
  }

  /** The plan's first nominal state. With a delay of d it is the one for d steps later. */
  public double plannedState(int j) {
    return plannedState[j];
  }

  /** The plan's first nominal input. With a delay of d it is the one for d steps later. */
  public double plannedInput(int j) {
    return plannedInput[j];
  }

  /** Whether the sensor's reading came. */
  public boolean hasReading() {
    return !unread;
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

  /** Whether the planner issued a new message. Without a link, that is when it sends. */
  public boolean issued() {
    return issued;
  }

  /** Whether this step's packet was lost, or on a link its acknowledgement. */
  public boolean lost() {
    return lost;
  }

  /** Whether it was only the acknowledgement. */
  public boolean arrivedUnanswered() {
    return arrivedUnanswered;
  }

  /** Whether this step's packet carried only messages that had been tried before. */
  public boolean retry() {
    return retry;
  }

  /** Whether a packet was sent, even if it was lost. */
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

  /** Why the status is a fallback or an alarm; see {@link Decision#reason()}. */
  public @Nullable String reason() {
    return reason;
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
