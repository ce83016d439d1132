package org.holdfast.runtime;

import java.util.Objects;

/**
 * What a step decided, and why. This is a view of its controller: the next step overwrites it.
 * Entries count from 0. With a delay, step 0 of the plan is the step at which the packet acts.
 */
public final class Decision {
  private final Loop loop;

  Decision(Loop loop) {
    this.loop = loop;
  }

  /** Whether to send {@link #packet()} now. */
  public boolean send() {
    return loop.plan.sendsAt(0);
  }

  /** What to send. It means something only where {@link #send()} is true. */
  public Packet packet() {
    return loop.packet;
  }

  /** How the step ended. */
  public Status status() {
    return loop.status;
  }

  /** An entry of the input that the actuator will apply, whether sent now or not. */
  public double input(int index) {
    return loop.input[index];
  }

  /** The plan's objective; NaN where there is no safe plan. */
  public double value() {
    return loop.planner.value(loop.plan);
  }

  /** The most by which {@link #value()} can exceed the optimum, in the same units. */
  public double gap() {
    return loop.effort.gap(loop.plan);
  }

  /** The search nodes used. */
  public long nodes() {
    return loop.effort.nodes();
  }

  /** The steps in the plan. Where there is no safe plan, it is just the step that is taken. */
  public int horizon() {
    return loop.plan.horizon();
  }

  /** Whether the plan sends at a step below {@link #horizon()}. */
  public boolean sendsAt(int step) {
    return loop.plan.sendsAt(Objects.checkIndex(step, horizon()));
  }

  /** An entry of the nominal state at a step up to {@link #horizon()}. */
  public double plannedState(int step, int index) {
    return loop.restingState[index]
        + loop.plan.state(Objects.checkIndex(step, horizon() + 1), index);
  }

  /** An entry of the nominal input at a step below {@link #horizon()}. */
  public double plannedInput(int step, int index) {
    return loop.restingInput[index] + loop.plan.input(Objects.checkIndex(step, horizon()), index);
  }

  /** An entry of the steady state that the plan aims at; the operating point without set-points. */
  public double steadyState(int index) {
    return loop.restingState[index] + loop.planner.steady(loop.plan, index);
  }

  /** An entry of the input that holds {@link #steadyState}. */
  public double steadyInput(int index) {
    return loop.restingInput[index]
        + loop.planner.steady(loop.plan, loop.restingState.length + index);
  }

  /** An entry of the present state as the controller knows it: measured, or estimated. */
  public double estimate(int index) {
    return loop.restingState[index] + loop.estimator.state[index];
  }

  /** The state of the traffic rule after this step; for a bucket, its tokens. */
  public int traffic() {
    return loop.situation.traffic;
  }

  @Override
  public String toString() {
    StringBuilder schedule = new StringBuilder();
    for (int step = 0; step < horizon(); step++) {
      schedule.append(sendsAt(step) ? '1' : '0');
    }
    return status()
        + " schedule="
        + schedule
        + " value="
        + value()
        + " gap="
        + gap()
        + " nodes="
        + nodes();
  }
}
