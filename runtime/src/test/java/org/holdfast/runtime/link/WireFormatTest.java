package org.holdfast.runtime.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.zip.CRC32;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Designs;
import org.holdfast.runtime.LinkReceiver;
import org.holdfast.runtime.LinkSender;
import org.holdfast.runtime.Receipt;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.Design;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The datagrams of version 1, for a design file that never changes. */
class WireFormatTest {
  private static final double[] START = {6, -2};

  /** Step 1 sends the input -1.25 for step 1 + d, and 2.5 for step d. */
  private static final String PACKET =
      "4850010210a18c970000000100000009bff40000000000000000000840040000000000003f062820";

  /** Its answer at step 2, by an actuator that holds 0 and has never been upset. */
  private static final String ANSWER =
      "4841010110a18c9700000001000000020000000000000000c00000024676f967";

  private final Design design;
  private final int delay;
  private final LinkSender sender;
  private final LinkReceiver receiver;

  WireFormatTest() {
    design = Designs.at("datagrams/v1");
    delay = design.linkPlan().worstWait() + design.problem().network().delay();
    sender = new LinkSender(new Controller(design));
    receiver = new LinkReceiver(design);
  }

  private static int crc(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  /** A datagram with some change, and the checksum that fits it. */
  private static ByteBuffer resealed(byte[] datagram, Consumer<ByteBuffer> change) {
    ByteBuffer bytes = ByteBuffer.wrap(datagram.clone());
    change.accept(bytes);
    int end = bytes.limit() - 4;
    return bytes.putInt(end, crc(bytes.array(), end));
  }

  private static ByteBuffer padded(byte[] datagram, int frame, int filler) {
    byte[] bytes = Arrays.copyOf(datagram, frame);
    Arrays.fill(bytes, datagram.length, frame, (byte) filler);
    return ByteBuffer.wrap(bytes);
  }

  private static byte[] written(Function<ByteBuffer, Boolean> writer) {
    ByteBuffer buffer = ByteBuffer.allocate(512);
    return Arrays.copyOf(buffer.array(), writer.apply(buffer) ? buffer.position() : 0);
  }

  private byte[] attempt() {
    byte[] packet = {};
    while (packet.length == 0) {
      sender.step(START);
      packet = written(sender::writePacket);
    }
    return packet;
  }

  @Test
  void theFrozenPacketStillActsAndGetsTheFrozenAnswer() {
    receiver.step();
    receiver.step();
    assertThat(receiver.receive(ByteBuffer.wrap(HexFormat.of().parseHex(PACKET))))
        .isEqualTo(Receipt.ACCEPTED);
    assertThat(HexFormat.of().formatHex(written(receiver::writeAcknowledgement))).isEqualTo(ANSWER);
    for (int step = 2; step < delay + 3; step++) {
      assertThat(receiver.step()).containsExactly(step < delay ? 0 : step == delay ? 2.5 : -1.25);
    }
  }

  @Test
  void aPacketIsLaidOutAsDocumented() {
    double input = sender.step(START).input(0);
    byte[] text = design.toJson().getBytes(UTF_8);
    ByteBuffer expected = ByteBuffer.allocate(28).put(new byte[] {'H', 'P', 1, 1});
    expected.putInt(crc(text, text.length)).putInt(0).putInt(delay).putDouble(input);
    expected.putInt(crc(expected.array(), 24));
    assertThat(written(sender::writePacket)).isEqualTo(expected.array());
  }

  /** Offers every fault of a datagram that the end would accept. */
  private static void assertAllRefused(byte[] good, Function<ByteBuffer, Receipt> end) {
    for (int bit = 0; bit < 8 * good.length; bit++) {
      byte[] flipped = good.clone();
      flipped[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThat(end.apply(ByteBuffer.wrap(flipped))).isEqualTo(Receipt.DAMAGED);
      assertThat(end.apply(padded(flipped, 64, 0))).isEqualTo(Receipt.DAMAGED);
    }
    Random random = new Random(1);
    for (int length = 0; length < 300; length++) {
      byte[] noise = new byte[length];
      random.nextBytes(noise);
      assertThat(end.apply(ByteBuffer.wrap(noise))).isEqualTo(Receipt.DAMAGED);
      if (length < good.length) {
        byte[] cut = Arrays.copyOf(good, length);
        assertThat(end.apply(ByteBuffer.wrap(cut))).isEqualTo(Receipt.DAMAGED);
        assertThat(end.apply(padded(cut, 64, ~good[length]))).isEqualTo(Receipt.DAMAGED);
      }
      if (length >= 16 && length < good.length) {
        assertThat(end.apply(resealed(Arrays.copyOf(good, length), bytes -> {})))
            .isEqualTo(Receipt.DAMAGED);
      }
    }
    for (int at : new int[] {0, 1, 2, 4, 7}) {
      byte[] foreign = new byte[good.length];
      resealed(good, bytes -> bytes.put(at, (byte) (good[at] + 1))).get(foreign);
      assertThat(end.apply(ByteBuffer.wrap(foreign))).isEqualTo(Receipt.FOREIGN);
      assertThat(end.apply(padded(foreign, 64, 0xCC))).isEqualTo(Receipt.FOREIGN);
    }
    assertThat(end.apply(resealed(good, bytes -> bytes.putDouble(16, Double.NaN))))
        .isEqualTo(Receipt.DAMAGED);
    assertThat(end.apply(resealed(good, bytes -> bytes.putInt(8, 9).putInt(12, 9))))
        .isEqualTo(Receipt.EARLY);
  }

  @Test
  void damagedForeignAndEarlyDatagramsChangeNothing() {
    byte[] packet = attempt();
    byte[] before = receiver.save();
    assertAllRefused(packet, receiver::receive);
    assertThat(receiver.receive(resealed(packet, bytes -> bytes.putInt(12, delay + 1))))
        .isEqualTo(Receipt.DAMAGED);
    assertThat(receiver.save()).isEqualTo(before);
    assertThat(written(receiver::writeAcknowledgement)).isEmpty();

    assertThat(receiver.receive(ByteBuffer.wrap(packet))).isEqualTo(Receipt.ACCEPTED);
    byte[] answer = written(receiver::writeAcknowledgement);
    before = sender.save();
    assertAllRefused(answer, sender::receive);
    assertThat(sender.receive(ByteBuffer.wrap(packet))).isEqualTo(Receipt.FOREIGN);
    assertThat(sender.save()).isEqualTo(before);
    assertThat(sender.receive(ByteBuffer.wrap(answer))).isEqualTo(Receipt.ACCEPTED);
  }

  @ParameterizedTest
  @ValueSource(ints = {0x00, 0x55, 0xAA, 0xCC, 0xFF})
  void aPaddedDatagramIsReadAsTheBareOne(int filler) {
    byte[] packet = attempt();
    byte[] waiting = sender.save();
    byte[] empty = receiver.save();
    receiver.receive(ByteBuffer.wrap(packet));
    byte[] answer = written(receiver::writeAcknowledgement);
    sender.receive(ByteBuffer.wrap(answer));
    byte[] answered = sender.save();
    byte[] filled = receiver.save();
    for (int frame : new int[] {32, 33, 46, 48, 64, 1500}) {
      sender.restore(waiting);
      receiver.restore(empty);
      ByteBuffer bytes = padded(packet, frame, filler);
      assertThat(receiver.receive(bytes)).isEqualTo(Receipt.ACCEPTED);
      assertThat(bytes.remaining()).isZero();
      assertThat(written(receiver::writeAcknowledgement)).isEqualTo(answer);
      assertThat(sender.receive(padded(answer, frame, filler))).isEqualTo(Receipt.ACCEPTED);
      assertThat(sender.receive(padded(packet, frame, filler))).isEqualTo(Receipt.FOREIGN);
      assertThat(receiver.receive(padded(answer, frame, filler))).isEqualTo(Receipt.FOREIGN);
      assertThat(sender.save()).isEqualTo(answered);
      assertThat(receiver.save()).isEqualTo(filled);
    }
  }

  @Test
  void repeatedAndStaleDatagramsChangeNothing() {
    byte[] first = attempt();
    byte[] second = attempt();
    while (receiver.nextStep() < sender.nextStep() - 1) {
      receiver.step();
    }
    receiver.receive(ByteBuffer.wrap(second));
    byte[] answer = written(receiver::writeAcknowledgement);
    byte[] before = receiver.save();
    assertThat(receiver.receive(ByteBuffer.wrap(second))).isEqualTo(Receipt.REPEATED);
    assertThat(receiver.receive(ByteBuffer.wrap(first))).isEqualTo(Receipt.STALE);
    assertThat(receiver.save()).isEqualTo(before);
    byte[] overtaken = written(receiver::writeAcknowledgement);

    assertThat(sender.receive(ByteBuffer.wrap(answer))).isEqualTo(Receipt.ACCEPTED);
    before = sender.save();
    assertThat(sender.receive(ByteBuffer.wrap(answer))).isEqualTo(Receipt.REPEATED);
    assertThat(sender.save()).isEqualTo(before);
    for (int step = 0; step < design.problem().link().ack(); step++) {
      sender.step(START);
    }
    before = sender.save();
    assertThat(sender.receive(ByteBuffer.wrap(overtaken))).isEqualTo(Receipt.STALE);
    assertThat(sender.save()).isEqualTo(before);

    LinkReceiver muchLater = new LinkReceiver(design);
    muchLater.resume(1000, new double[1]);
    assertThat(muchLater.receive(ByteBuffer.wrap(first))).isEqualTo(Receipt.STALE);
    assertThat(written(muchLater::writeAcknowledgement)).isEmpty();
  }

  @Test
  void aForgedInputStillKeepsItsBounds() {
    receiver.receive(resealed(attempt(), bytes -> bytes.putInt(12, 0).putDouble(16, 1e308)));
    assertThat(receiver.step()).containsExactly(15);
  }

  @Test
  void misuseIsRefused() {
    Design plain = Designs.paper();
    sender.step(START);
    receiver.step();
    Controller running = new Controller(design);
    running.step(START);
    byte[] cut = Arrays.copyOf(receiver.save(), 40);
    assertRefused("no link", () -> new LinkReceiver(plain));
    assertRefused("has started", () -> new LinkSender(running));
    assertRefused("has 8 left", () -> sender.writePacket(ByteBuffer.allocate(8)));
    assertRefused("must be from 1", () -> sender.resume(0));
    assertRefused("outside its bounds", () -> receiver.resume(5, new double[] {16}));
    assertRefused("damaged", () -> receiver.restore(cut));
    assertRefused("another", () -> sender.restore(receiver.save()));
  }

  private static void assertRefused(String says, Runnable call) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(says);
  }

  @Test
  void stepsAllocateNothingEvenPastTheBound() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    ByteBuffer buffer = ByteBuffer.allocate(512);
    double[] state = new double[2];
    long least = Long.MAX_VALUE;
    int alarms = 0;
    for (int round = 0; round < 4; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int step = 0; step < 100; step++) {
        state[0] = step % 2 * 0.01;
        alarms += sender.step(state).status() == Status.VIOLATED ? 1 : 0;
        if (sender.writePacket(buffer.clear()) && step % 50 < 30) {
          receiver.receive(buffer.flip());
          receiver.writeAcknowledgement(buffer.clear());
          sender.receive(buffer.flip());
        }
        receiver.step();
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(alarms).isPositive();
    assertThat(least).isZero();
  }
}
