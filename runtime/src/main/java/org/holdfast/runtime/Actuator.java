package org.holdfast.runtime;

import org.holdfast.runtime.kernel.loop.ActuatorCore;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.setup.ActuatorCores;

/**
 * The plant's side of the network. A holding actuator applies the last input that it received. A
 * predictive one applies ū + K ê and advances ê⁺ = (A + BK) ê by itself. A ramp applies u_k =
 * u_(k-1) + dt v for the last slope v, and stops at the input bounds. The design says which this
 * is. Whatever it receives, its input keeps its bounds and its rate, and a step allocates nothing.
 */
public final class Actuator {
  private final ActuatorCore core;

  /** An actuator that holds the problem's initial input. */
  public Actuator(Design design) {
    PlanningModel real = Lowering.of(design);
    core = ActuatorCores.of(design, real);
    reset(real.start().input().toArray());
  }

  /** Holds the given input until a packet arrives. */
  public void reset(double[] heldInput) {
    Arguments.requireFinite("the held input", heldInput, core.input.length);
    if (!core.reset(heldInput)) {
      throw Arguments.outsideItsBounds(heldInput);
    }
  }

  /** Takes in a packet. Call it before {@link #step()} in the step at which the packet acts. */
  public void receive(Packet packet) {
    Arguments.requireLength("the packet", packet.values, core.packetNumbers());
    core.receive(packet.values);
  }

  /** The input for this step, in an array that the next step reuses. Call it once per step. */
  public double[] step() {
    core.step();
    return core.input;
  }
}
