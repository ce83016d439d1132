package org.holdfast.workbench.simulation;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.LinkReceiver;
import org.holdfast.runtime.LinkSender;

/** The link's two ends, with real bytes between them. */
final class LinkedEnds implements Ends {
  private final LinkSender sender;
  private final LinkReceiver receiver;
  private final Medium medium;
  private final InFlight packets = new InFlight();
  private final InFlight acknowledgements = new InFlight();
  private final int ack;
  private final int packetBytes;
  private final int acknowledgementBytes;

  LinkedEnds(Rig rig, LinkSender sender, Medium medium) {
    this.sender = sender;
    this.medium = medium;
    receiver = new LinkReceiver(rig.design);
    ack = Objects.requireNonNullElse(rig.model.network().requireLink().ack(), 0);
    packetBytes = LinkSender.packetBytes(rig.design);
    acknowledgementBytes = LinkReceiver.acknowledgementBytes(rig.design);
  }

  @Override
  public void answer(Step step) {
    acknowledgements.deliver(step.index);
  }

  @Override
  public void carry(Decision decision, Step step) {
    ByteBuffer packet = ByteBuffer.allocate(packetBytes);
    if (sender.writePacket(packet)) {
      long arrival = medium.attempt(step);
      long deadline = step.index + ack;
      boolean answered = !step.lost;
      step.arrivedUnanswered = !answered && ack > 0 && medium.losesOnlyTheAnswer();
      if (answered || step.arrivedUnanswered) {
        packets.send(arrival, () -> arrive(packet.flip(), answered, arrival, deadline));
      }
    }
    packets.deliver(step.index);
    step.input = receiver.step().clone();
    step.take(decision);
  }

  private void arrive(ByteBuffer packet, boolean answered, long now, long deadline) {
    receiver.receive(packet);
    ByteBuffer answer = ByteBuffer.allocate(acknowledgementBytes);
    if (receiver.writeAcknowledgement(answer) && answered) {
      acknowledgements.send(
          medium.answerAt(now + 1, deadline), () -> sender.receive(answer.flip()));
    }
  }
}
