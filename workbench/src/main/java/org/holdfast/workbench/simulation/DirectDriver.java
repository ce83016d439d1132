package org.holdfast.workbench.simulation;

import java.util.stream.Stream;
import org.holdfast.runtime.Actuator;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.Packet;
import org.holdfast.runtime.model.Design;

/** The controller and its actuator, with no link layer. Nobody is told of a lost packet. */
final class DirectDriver implements Driver {
  private final Controller controller;
  private final Actuator actuator;
  private final Medium medium;
  private final InFlight packets = new InFlight();

  /** One for each step of the delay, since the controller reuses its own. */
  private final Packet[] copies;

  DirectDriver(Design design, int delay, Controller controller, Medium medium) {
    this.controller = controller;
    this.medium = medium;
    actuator = new Actuator(design);
    copies = Stream.generate(() -> new Packet(design)).limit(delay + 1L).toArray(Packet[]::new);
    controller.reset();
  }

  @Override
  public void drive(double[] measured, Step step) {
    long start = System.nanoTime();
    Decision decision = controller.step(measured);
    step.nanos = System.nanoTime() - start;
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
