package org.holdfast.workbench.simulation;

import java.util.Arrays;
import org.holdfast.runtime.Actuator;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.Packet;

/** An actuator with no link layer. Nobody is told of a lost packet. */
final class DirectEnds implements Ends {
  private final Actuator actuator;
  private final Medium medium;
  private final InFlight packets = new InFlight();

  /** One for each step of the delay, since the controller reuses its own. */
  private final Packet[] copies;

  DirectEnds(Rig rig, Medium medium) {
    this.medium = medium;
    actuator = new Actuator(rig.design);
    copies = new Packet[rig.model.network().real().delay() + 1];
    Arrays.setAll(copies, i -> new Packet(rig.design));
  }

  @Override
  public void carry(Decision decision, Step step) {
    if (decision.send()) {
      long arrival = medium.attempt(step);
      if (!step.lost) {
        Packet packet = copies[(int) (step.index % copies.length)];
        packet.copyFrom(decision.packet());
        packets.send(arrival, () -> actuator.receive(packet));
      }
    }
    packets.deliver(step.index);
    step.input = actuator.step().clone();
    step.take(decision);
  }
}
