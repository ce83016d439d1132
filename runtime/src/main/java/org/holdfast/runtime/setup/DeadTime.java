package org.holdfast.runtime.setup;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;

/** A simulated plant's dead time: the inputs that the actuator has put out, on their way. */
public final class DeadTime {
  private final Deque<double[]> onTheWay;

  /** So many steps, with one input all along them. */
  public DeadTime(int steps, double[] held) {
    onTheWay = new ArrayDeque<>(Collections.nCopies(steps, held));
  }

  /** Takes what the actuator puts out in a step, and gives what acts in it. */
  public double[] acting(double[] putOut) {
    onTheWay.add(putOut.clone());
    return onTheWay.remove();
  }
}
