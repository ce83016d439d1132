package org.holdfast.runtime;

import java.nio.ByteBuffer;
import org.holdfast.runtime.kernel.link.Sender;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.setup.LinkEnds;
import org.holdfast.runtime.setup.Wires;
import org.jspecify.annotations.Nullable;

/**
 * The controller's end of a link that loses, delays and reorders packets. It knows nothing of
 * sockets, and allocates nothing in a step. In each step, give it the acknowledgements that have
 * come, call {@link #step}, and transmit what {@link #writePacket} writes.
 *
 * <p>The plant numbers the steps: step k takes the reading from the start of the receiver's step k,
 * and however much later it runs counts as delay. A checksum is no authentication: whoever can
 * write to the link can steer the plant.
 */
public final class LinkSender {
  private final Controller controller;
  private final Datagrams datagrams;
  final Sender sender;

  /**
   * A sender at step 0, for a controller that has not stepped. Keep the controller for targets,
   * forecasts and {@link Controller#isGuaranteed()}, and for another start before the first step.
   * From then on step, reset, save and restore it only through this sender.
   *
   * @throws IllegalArgumentException where the design has no link, or the controller has stepped
   */
  public LinkSender(Controller controller) {
    controller.requireAlone();
    PlanningModel real = Datagrams.linked(controller.design);
    datagrams = new Datagrams(real);
    if (controller.loop.isRunning()) {
      throw new IllegalArgumentException("the controller has started; reset it first");
    }
    this.controller = controller;
    sender = LinkEnds.sender(controller.design, real, controller.loop);
  }

  /**
   * The most bytes in a packet.
   *
   * @throws IllegalArgumentException where the design has no link
   */
  public static int packetBytes(Design design) {
    return Wires.of(Datagrams.linked(design)).packetBytes();
  }

  /**
   * Consumes the rest of a buffer as one acknowledgement, padded or not. No bytes can make this
   * throw.
   */
  public Receipt receive(ByteBuffer acknowledgement) {
    return Datagrams.receipt(sender.receive(datagrams.bytes, datagrams.read(acknowledgement)));
  }

  /**
   * Advances by one step, as {@link Controller#step} does. {@link Decision#send()} then says that a
   * message was issued; whether to transmit is for {@link #writePacket} to say. The status is
   * {@link Status#VIOLATED} from when the link is seen to break its bounds until the actuator is
   * heard.
   */
  public Decision step(double @Nullable [] measurement) {
    controller.requireAlone();
    if (measurement != null) {
      Arguments.requireLength("the measurement", measurement, sender.loop.measurements());
    }
    sender.step(measurement);
    return controller.decision;
  }

  /**
   * Appends the last step's packet, if that step makes an attempt.
   *
   * @return whether there is a packet to transmit
   * @throws IllegalArgumentException where fewer than {@link #packetBytes} bytes remain
   */
  public boolean writePacket(ByteBuffer buffer) {
    Datagrams.requireRoom(buffer, sender.packetBytes());
    return datagrams.write(sender.writePacket(datagrams.bytes), buffer);
  }

  /** Whether the last step makes an attempt though it issued no message. */
  public boolean isRetry() {
    return sender.isRetry();
  }

  /** The number of the next step, from 0. */
  public long nextStep() {
    return sender.nextStep();
  }

  /** Goes back to step 0, the problem's start and the first target. */
  public void reset() {
    controller.requireAlone();
    sender.restart();
  }

  /**
   * Joins a run that is under way, after a restart from nothing or from an old saved state. What
   * was sent meanwhile is not known, so the sender is silent until the traffic rule has surely
   * refilled. It then asks the actuator what is held, and plans from that. On a bus it is not
   * silent, since the bus keeps the rule.
   *
   * @param step the number of the next step
   * @throws IllegalArgumentException for a step before {@link #nextStep()}
   */
  public void resume(long step) {
    Datagrams.requireAhead(step, nextStep());
    sender.resume(step);
  }

  /** All that the next steps depend on, the controller's state included. */
  public byte[] save() {
    byte[] bytes = new byte[sender.saved.length()];
    sender.save(bytes);
    return bytes;
  }

  /**
   * Goes on exactly where a sender of the same design was saved. If the run has gone on since, call
   * {@link #resume} next.
   *
   * @throws IllegalArgumentException for damaged bytes or another design's; nothing changes then
   */
  public void restore(byte[] saved) {
    controller.requireAlone();
    Arguments.requireIntact(sender.restore(saved, saved.length));
  }
}
