package org.holdfast.workbench.simulation;

import java.util.Arrays;
import org.holdfast.runtime.Actuator;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.Packet;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.core.Vectors;

/** The plant, the network and the actuator around a controller, from step 0 of one run. */
final class Loop {
  private final Controller controller;
  private final Actuator actuator;
  private final Surroundings surroundings;
  private final Targets targets;
  private final double[][] a;
  private final double[][] b;
  private final double[][] sensor;
  private final double[] restState;
  private final double[] restInput;

  /** Slot k mod (d + 1) holds what was sent at step k, until it arrives at step k + d. */
  private final Packet[] inFlight;

  private final boolean[] occupied;
  private final double[] state;
  private final double[] target;
  private long now;

  Loop(Design design, Scenario scenario, Controller controller) {
    Problem problem = design.problem();
    this.controller = controller;
    actuator = new Actuator(design);
    surroundings = new Surroundings(design, scenario);
    targets = scenario.targets();
    a = problem.plant().a().toArray();
    b = problem.plant().b().toArray();
    Problem.Output output = problem.output();
    sensor = output == null ? new double[0][] : output.c().toArray();
    restState = problem.operatingPoint().state().toArray();
    restInput = problem.operatingPoint().input().toArray();
    inFlight = new Packet[problem.network().delay() + 1];
    Arrays.setAll(inFlight, i -> new Packet(design));
    occupied = new boolean[inFlight.length];
    state = problem.initial().state().toArray();
    Problem.Tracking tracking = problem.tracking();
    target = tracking == null ? new double[0] : tracking.c().times(restState);
    controller.reset();
    if (tracking != null) {
      controller.setTarget(target);
    }
  }

  /** The state that the next step starts from. */
  double[] state() {
    return state.clone();
  }

  /** Runs one step and describes it. */
  void advance(Step step) {
    step.index = now;
    Rows.copy(state, step.state);
    retarget(step);
    double[] measured = measure(step);
    long start = System.nanoTime();
    Decision decision = controller.step(measured);
    step.nanos = System.nanoTime() - start;
    step.take(decision);
    carry(decision);
    Rows.copy(actuator.step(), step.input);
    move(step);
    now++;
  }

  private void retarget(Step step) {
    Vec changed = target.length == 0 ? null : targets.changes().get(now);
    if (changed != null) {
      Rows.copy(changed.toArray(), target);
      controller.setTarget(target);
    }
    Rows.copy(target, step.target);
  }

  private double[] measure(Step step) {
    if (sensor.length == 0) {
      return state;
    }
    double[] noise = surroundings.noise(now);
    for (int i = 0; i < sensor.length; i++) {
      step.measurement[i] = Vectors.dot(sensor[i], state) + noise[i];
    }
    return step.measurement;
  }

  private void carry(Decision decision) {
    int leaving = (int) (now % inFlight.length);
    occupied[leaving] = decision.send();
    if (decision.send()) {
      inFlight[leaving].copyFrom(decision.packet());
    }
    int arriving = (leaving + 1) % inFlight.length;
    if (occupied[arriving]) {
      actuator.receive(inFlight[arriving]);
    }
  }

  private void move(Step step) {
    for (int i = 0; i < state.length; i++) {
      double sum = 0;
      for (int j = 0; j < state.length; j++) {
        sum += a[i][j] * (step.state[j] - restState[j]);
      }
      for (int j = 0; j < restInput.length; j++) {
        sum += b[i][j] * (step.input[j] - restInput[j]);
      }
      state[i] = restState[i] + sum;
    }
    Rows.copy(surroundings.disturbance(now, state, step.input), step.disturbance);
    for (int i = 0; i < state.length; i++) {
      state[i] += step.disturbance[i];
    }
  }
}
