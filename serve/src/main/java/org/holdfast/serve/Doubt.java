package org.holdfast.serve;

import java.util.Arrays;
import org.holdfast.runtime.Controller;

/**
 * How long an actuator may hold something else than its controller believes. That begins with a
 * command that may not have left. It ends when a later one has left, the actuator has caught up
 * with it within its rate, and the result has reached the plant.
 */
final class Doubt {
  private final Signals signals;
  private final Controller controller;

  /** How far the real input may be from the planned one. */
  private final double[] gap;

  private boolean awaitsCommand;
  private int stepsLeft;

  Doubt(Signals signals, Controller controller) {
    this.signals = signals;
    this.controller = controller;
    gap = new double[signals.span.length];
  }

  void raise() {
    awaitsCommand = true;
    System.arraycopy(signals.span, 0, gap, 0, gap.length);
  }

  boolean isRaised() {
    return awaitsCommand || stepsLeft > 0;
  }

  void beforeStep() {
    if (isRaised()) {
      controller.doubt(awaitsCommand);
    }
  }

  /**
   * Counts a step.
   *
   * @param commanded whether a new command has surely left in it
   * @param last the planned input of the step before
   */
  void afterStep(boolean commanded, double[] last, double[] input) {
    if (!isRaised() || (awaitsCommand && !commanded)) {
      return;
    }
    for (int j = 0; j < gap.length; j++) {
      double moved = gap[j] == 0 ? 0 : Math.abs(input[j] - last[j]);
      gap[j] = Math.min(Math.max(gap[j] + moved - signals.stride[j], 0), signals.span[j]);
    }
    int delay = signals.network.untilPutOut() + signals.network.deadTime();
    if (Arrays.stream(gap).anyMatch(it -> it > 0)) {
      stepsLeft = delay + 1;
    } else {
      stepsLeft = awaitsCommand ? delay : stepsLeft - 1;
    }
    awaitsCommand = false;
  }
}
