package org.holdfast.runtime.kernel.link;

import org.holdfast.runtime.kernel.loop.ActuatorCore;
import org.holdfast.runtime.kernel.loop.Loop;

/** Learns what is really held, by running a spare actuator on from what the real one reported. */
public final class Replay {
  /** The actuator's memory at the start of a step, as an acknowledgement gives it. */
  final double[] reported;

  private final ActuatorCore actuator;

  /** The inputs from that of the controller's last step to the one that it decided. */
  private final double[][] acting;

  /** Takes over a spare actuator. */
  public Replay(ActuatorCore actuator, int delay) {
    this.actuator = actuator;
    reported = new double[actuator.memory.length];
    acting = new double[delay + 1][actuator.input.length];
  }

  /**
   * Where the report for a step is not what was expected, mends the timeline and the loop. Both
   * ends run the same arithmetic, so any difference is a real one.
   *
   * @param now the controller's next step
   * @return whether there was such a difference
   */
  boolean reconcile(long reportedStep, long now, Timeline timeline, Loop loop) {
    takeMessage(reportedStep, timeline, reported);
    double[] expected = timeline.at(reportedStep);
    boolean same = true;
    for (int i = 0; i < reported.length; i++) {
      same = same && reported[i] == expected[i];
    }
    if (same) {
      return false;
    }
    long first = Math.min(reportedStep, now - 1);
    long undecided = now - 1 + acting.length;
    System.arraycopy(timeline.at(first), 0, actuator.memory, 0, reported.length);
    for (long step = first; step <= undecided; step++) {
      if (step == reportedStep) {
        System.arraycopy(reported, 0, actuator.memory, 0, reported.length);
      }
      takeMessage(step, timeline, actuator.memory);
      System.arraycopy(actuator.memory, 0, timeline.at(step), 0, reported.length);
      if (step < undecided) {
        actuator.step();
        int ahead = (int) Math.max(step - (now - 1), 0);
        System.arraycopy(actuator.input, 0, acting[ahead], 0, actuator.input.length);
      }
    }
    loop.correct(acting, actuator.memory);
    return true;
  }

  private void takeMessage(long step, Timeline timeline, double[] memory) {
    if (timeline.hasMessageAt(step)) {
      System.arraycopy(timeline.at(step), 0, memory, 0, actuator.packetNumbers());
    }
  }
}
