package org.holdfast.workbench.simulation;

import org.holdfast.runtime.Actuator;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.Packet;
import org.holdfast.runtime.model.Design;

/** The controller and its actuator, with no link layer. Nobody is told of a lost packet. */
final class DirectDriver implements Driver {
  private final Design design;
  private final Controller controller;
  private final Actuator actuator;
  private final Medium medium;
  private final InFlight packets = new InFlight();

  DirectDriver(Design design, Controller controller, Medium medium) {
    this.design = design;
    this.controller = controller;
    this.medium = medium;
    actuator = new Actuator(design);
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
        Packet packet = new Packet(design);
        packet.copyFrom(decision.packet());
        packets.send(arrival, () -> actuator.receive(packet));
      }
    }
    packets.deliver(step.index);
    step.input = actuator.step().clone();
    step.take(decision);
  }
}
