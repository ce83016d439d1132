package org.holdfast.runtime.kernel.loop;

import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.Snapshot;
import org.holdfast.runtime.kernel.search.InitialCondition;
import org.holdfast.runtime.kernel.search.Plan;

/** Turns plans into packets, and keeps track of the inputs that the plant really gets. */
public final class Commands {
  /** The controller's copy of the actuator, which runs ahead of the real one by the delay. */
  final ActuatorCore actuator;

  final DelayLine delay;
  final double[] packet;

  private final double[][] terminalGain;
  private final double[] restingInput;

  /** The actuator's memory before the last step, in case its send failed. */
  private final double[] before;

  private final double[] nominal;
  private final double[] error;

  /** Takes over the actuator and the delay line. */
  public Commands(
      ActuatorCore actuator, DelayLine delay, double[][] terminalGain, double[] restingInput) {
    this.actuator = actuator;
    this.delay = delay;
    this.terminalGain = terminalGain;
    this.restingInput = restingInput;
    packet = new double[actuator.packetNumbers()];
    before = new double[actuator.memory.length];
    nominal = new double[restingInput.length];
    error = new double[terminalGain[0].length];
  }

  /** What the actuator holds acts until the first packet does. */
  void begin(InitialCondition now) {
    stepActuator(now);
    for (int step = 0; step < delay.steps(); step++) {
      noteActing(step, actuator.input);
    }
  }

  /** Finds the state that plans start from; see {@link DelayLine#predict}. */
  int predict(double[] state, InitialCondition now) {
    for (int j = 0; j < nominal.length && actuator.ramps; j++) {
      now.state[state.length + j] = actuator.lastInput(j) - restingInput[j];
    }
    return delay.predict(state, now.state);
  }

  /**
   * Decides this step's input. A send carries ū + K (x - x̄), or K_f x where nothing is planned.
   *
   * @param planned whether the plan holds a trajectory, be it a safe one or a recovery
   */
  void decide(boolean send, boolean planned, Plan plan, InitialCondition now) {
    System.arraycopy(actuator.memory, 0, before, 0, before.length);
    if (send) {
      for (int j = 0; j < error.length; j++) {
        error[j] = planned ? now.state[j] - plan.state(0, j) : 0;
      }
      for (int j = 0; j < nominal.length; j++) {
        nominal[j] =
            (actuator.ramps ? 0 : restingInput[j])
                + (planned ? plan.input(0, j) : Dense.dot(terminalGain[j], now.state, 0));
      }
      actuator.encode(nominal, error, packet);
      actuator.receive(packet);
    }
    stepActuator(now);
  }

  /** Decides the last step's input again, without its send. */
  void takeBack(InitialCondition now) {
    System.arraycopy(before, 0, actuator.memory, 0, before.length);
    stepActuator(now);
  }

  /** See {@link Loop#correct}. */
  void correct(double[][] acting, double[] memory, InitialCondition now) {
    int last = acting.length - 1;
    for (int step = 0; step <= last; step++) {
      noteActing(delay.steps() - last + step, acting[step]);
    }
    System.arraycopy(memory, 0, actuator.memory, 0, before.length);
    for (int j = 0; j < nominal.length; j++) {
      actuator.input[j] = acting[last][j];
      now.applied[j] = actuator.ramps ? memory[j] : delay.inputs[delay.steps()][j];
    }
  }

  private void stepActuator(InitialCondition now) {
    actuator.step();
    noteActing(delay.steps(), actuator.input);
    for (int j = 0; j < nominal.length; j++) {
      now.applied[j] = actuator.ramps ? actuator.slopeTaken(j) : delay.inputs[delay.steps()][j];
    }
  }

  private void noteActing(int step, double[] input) {
    for (int j = 0; j < nominal.length; j++) {
      delay.inputs[step][j] = input[j] - restingInput[j];
    }
  }

  void transfer(Snapshot snapshot) {
    delay.transfer(snapshot);
    actuator.transfer(snapshot);
    snapshot.numbers(before);
  }
}
