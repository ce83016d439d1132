package org.holdfast.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holdfast.runtime.Recordings.bytes;
import static org.holdfast.runtime.Recordings.numbers;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.holdfast.runtime.model.Design;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The states of a link's ends and their datagrams, as a release wrote them, open today and go on as
 * they did then. A file in testdata/datagrams holds cases of these lines:
 *
 * <pre>
 * states SENDER RECEIVER                restore both ends
 * hear ANSWER RECEIPT                   the sender takes in an acknowledgement
 * step MEASUREMENT STATUS VALUE PACKET  it steps, and what it must give
 * take PACKET RECEIPT ANSWER            the receiver takes in a packet, and what it must answer
 * act INPUT STARVED LATE                it steps, and what it must give
 * </pre>
 */
class FrozenLinksTest {
  private static final int HEADER = 12;
  private static final int CHECKSUM = 4;

  @TestFactory
  List<DynamicTest> eachCaseGoesOnAsItDid() throws IOException {
    List<DynamicTest> tests = Recordings.cases("datagrams", FrozenLinksTest::replay);
    assertThat(tests).hasSizeGreaterThan(80);
    return tests;
  }

  private static void replay(Design design, List<String> lines) {
    LinkSender sender = new LinkSender(new Controller(design, Recordings.EXACT));
    LinkReceiver receiver = new LinkReceiver(design);
    ByteBuffer written = ByteBuffer.allocate(4096);
    for (int i = 1; i < lines.size(); i++) {
      String[] words = lines.get(i).split(" ", -1);
      String where = "line " + i + " of the case";
      switch (words[0]) {
        case "states" -> {
          sender.restore(bytes(words[1]).array());
          receiver.restore(bytes(words[2]).array());
        }
        case "hear" -> assertThat(sender.receive(bytes(words[1]))).as(where).hasToString(words[2]);
        case "step" -> {
          Decision decision = sender.step(numbers(words[1]));
          double value = Double.parseDouble(words[3]);
          assertThat(decision.status()).as(where).hasToString(words[2]);
          sender.writePacket(written.clear());
          // Without a safe plan, how the controller recovers is free to improve.
          if (!Double.isNaN(value)) {
            assertThat(decision.value()).as(where).isCloseTo(value, within(1e-4 * value + 1e-7));
            assertSameMessages(written.flip(), bytes(words[4]), where);
          }
        }
        case "take" -> {
          assertThat(receiver.receive(bytes(words[1]))).as(where).hasToString(words[2]);
          receiver.writeAcknowledgement(written.clear());
          assertThat(written.flip()).as(where).isEqualTo(bytes(words[3]));
        }
        case "act" -> {
          assertThat(receiver.step()).as(where).containsExactly(numbers(words[1]));
          assertThat(receiver.isStarved()).as(where).hasToString(words[2]);
          assertThat(receiver.wasLate()).as(where).hasToString(words[3]);
        }
        default -> throw new AssertionError(lines.get(i));
      }
    }
  }

  /** The same header and steps, and numbers that are the same but for the search's rounding. */
  private static void assertSameMessages(ByteBuffer now, ByteBuffer then, String where) {
    assertThat(now.remaining()).as(where).isEqualTo(then.remaining());
    if (!then.hasRemaining()) {
      return;
    }
    assertThat(now.slice(0, HEADER)).as(where).isEqualTo(then.slice(0, HEADER));
    int messages = then.get(3);
    for (int message = 0; message < messages; message++) {
      int size = (then.limit() - HEADER - CHECKSUM) / messages;
      int start = HEADER + message * size;
      assertThat(now.getInt(start)).as(where).isEqualTo(then.getInt(start));
      for (int at = start + Integer.BYTES; at < start + size; at += Double.BYTES) {
        assertThat(now.getDouble(at)).as(where).isCloseTo(then.getDouble(at), within(1e-5));
      }
    }
  }
}
