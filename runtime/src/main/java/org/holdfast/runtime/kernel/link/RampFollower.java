package org.holdfast.runtime.kernel.link;

import org.holdfast.runtime.kernel.loop.ActuatorCore;

/**
 * A ramp on a link without acknowledgements. A missed slope would leave its input off for ever, and
 * the controller cannot learn by how much. So messages also carry the input that they start from,
 * and the real ramp closes any gap to the intended one as fast as its rate allows.
 */
public final class RampFollower {
  /** The ramp that drives the plant. */
  final ActuatorCore real;

  private final double dt;
  private final double[] slope;

  /** Takes over a ramp. */
  public RampFollower(ActuatorCore real, double dt) {
    this.real = real;
    this.dt = dt;
    slope = new double[real.input.length];
  }

  /** Moves both ramps on by a step. A ramp's memory is its slope and then its last input. */
  void step(ActuatorCore intended) {
    int m = slope.length;
    boolean together = true;
    for (int j = 0; j < m; j++) {
      together = together && real.memory[m + j] == intended.memory[m + j];
    }
    intended.step();
    for (int j = 0; j < m; j++) {
      slope[j] = together ? intended.memory[j] : (intended.input[j] - real.memory[m + j]) / dt;
    }
    real.receive(slope);
    real.step();
  }
}
