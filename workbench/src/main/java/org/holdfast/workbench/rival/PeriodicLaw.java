package org.holdfast.workbench.rival;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.holdfast.workbench.geometry.SaturatingActuator;
import org.holdfast.workbench.simulation.FeedbackLaw;

/** A law that is linear while nothing saturates, with all of its state in one place. */
abstract class PeriodicLaw implements FeedbackLaw {
  final SaturatingActuator actuator;
  final int delay;

  /** The commands that act now and in the next steps of the delay, then the law's own vectors. */
  final List<double[]> memory = new ArrayList<>();

  PeriodicLaw(RivalSetup setup, SaturatingActuator actuator) {
    this.actuator = actuator;
    delay = setup.delay();
    memory.addAll(Collections.nCopies(delay + 1, actuator.keeping(setup.firstInput())));
  }

  /** Adds a vector to the memory, and gives its place. */
  final int remember(double[] first) {
    memory.add(first);
    return memory.size() - 1;
  }

  /** Takes in each step's measurement. */
  abstract void observe(double[] measured, double[] lastInput, double[] target);

  /**
   * The command to send, before it is clipped.
   *
   * @param inputs the last input, and then those of the steps until the command acts
   */
  abstract double[] command(List<double[]> inputs, double[] target, int hold);

  @Override
  public final double[] step(double[] measured, double[] lastInput, double[] target, int hold) {
    for (int i = 0; i < delay; i++) {
      memory.set(i, memory.get(i + 1));
    }
    observe(measured, lastInput, target);
    if (hold > 0) {
      List<double[]> inputs = new ArrayList<>(List.of(lastInput));
      for (int i = 0; i < delay; i++) {
        inputs.add(actuator.next(inputs.get(i), memory.get(i), true));
      }
      double[] before = inputs.get(delay);
      double[] allowed = actuator.next(before, command(inputs, target, hold), true);
      memory.set(delay, actuator.towards(allowed, before, 1));
    }
    return memory.get(delay);
  }
}
