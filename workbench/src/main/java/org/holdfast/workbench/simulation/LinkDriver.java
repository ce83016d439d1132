package org.holdfast.workbench.simulation;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.LinkReceiver;
import org.holdfast.runtime.LinkSender;
import org.holdfast.runtime.model.Design;

/** The controller and the actuator behind the link's two ends, with real bytes between them. */
final class LinkDriver implements Driver {
  private record Attempt(long step, ByteBuffer bytes, boolean answered) {}

  private final Controller controller;
  private final LinkSender sender;
  private final LinkReceiver receiver;
  private final Preview preview;
  private final Medium medium;
  private final Transit<Attempt> packets;
  private final Transit<ByteBuffer> acknowledgements;
  private final int ack;
  private final int packetBytes;
  private final int acknowledgementBytes;

  LinkDriver(
      Design design, Controller controller, LinkSender sender, Preview preview, Medium medium) {
    this.controller = controller;
    this.sender = sender;
    this.preview = preview;
    this.medium = medium;
    receiver = new LinkReceiver(design);
    ack = Objects.requireNonNullElse(Objects.requireNonNull(design.problem().link()).ack(), 0);
    packets = new Transit<>(design.problem().network().delay());
    acknowledgements = new Transit<>(ack);
    packetBytes = LinkSender.packetBytes(design);
    acknowledgementBytes = LinkReceiver.acknowledgementBytes(design);
    sender.reset();
  }

  @Override
  public void drive(double[] measured, Step step) {
    long now = step.index;
    acknowledgements.deliver(now, sender::receive);
    preview.tell(controller, step);
    long start = System.nanoTime();
    Decision decision = sender.step(measured);
    step.nanos = System.nanoTime() - start;
    ByteBuffer packet = ByteBuffer.allocate(packetBytes);
    if (sender.writePacket(packet)) {
      int delay = medium.attempt(step);
      if (!step.lost || (ack > 0 && medium.losesOnlyTheAnswer())) {
        packets.send(new Attempt(now, packet.flip(), !step.lost), now + delay);
      }
    }
    packets.deliver(now, attempt -> arrive(attempt, now));
    step.input = receiver.step().clone();
    step.take(decision);
  }

  private void arrive(Attempt attempt, long now) {
    receiver.receive(attempt.bytes());
    ByteBuffer answer = ByteBuffer.allocate(acknowledgementBytes);
    if (receiver.writeAcknowledgement(answer) && attempt.answered()) {
      acknowledgements.send(answer.flip(), medium.answerAt(now + 1, attempt.step() + ack));
    }
  }
}
