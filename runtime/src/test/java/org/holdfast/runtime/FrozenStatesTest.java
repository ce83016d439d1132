package org.holdfast.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holdfast.runtime.Recordings.EXACT;
import static org.holdfast.runtime.Recordings.bytes;
import static org.holdfast.runtime.Recordings.numbers;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.holdfast.runtime.model.Design;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * States and packets that a release wrote open today, and go on as they did then. A file in
 * testdata/states holds cases of these lines, with bytes in Base64 and "-" for no packet:
 *
 * <pre>
 * state BYTES                           restore the controller
 * failed                                report the last send as lost
 * step MEASUREMENT STATUS VALUE PACKET  a step of the controller, and what it must give
 * act PACKET INPUT                      a step of the actuator, and what it must give
 * </pre>
 */
class FrozenStatesTest {
  @TestFactory
  List<DynamicTest> eachCaseGoesOnAsItDid() throws IOException {
    List<DynamicTest> tests = Recordings.cases("states", FrozenStatesTest::replay);
    assertThat(tests).hasSizeGreaterThan(190);
    return tests;
  }

  private static void replay(Design design, List<String> lines) {
    Controller controller = new Controller(design, EXACT);
    Actuator actuator = new Actuator(design);
    for (int i = 1; i < lines.size(); i++) {
      String[] words = lines.get(i).split(" ", -1);
      String where = "line " + i + " of the case";
      switch (words[0]) {
        case "state" -> controller.restore(bytes(words[1]).array());
        case "failed" -> controller.sendFailed();
        case "step" -> assertDecision(controller.step(numbers(words[1])), words, where);
        case "act" -> {
          if (!words[1].equals("-")) {
            Packet packet = new Packet(design);
            packet.readFrom(bytes(words[1]));
            actuator.receive(packet);
          }
          assertThat(actuator.step()).as(where).containsExactly(numbers(words[2]), within(1e-12));
        }
        default -> throw new AssertionError(lines.get(i));
      }
    }
  }

  private static void assertDecision(Decision decision, String[] words, String where) {
    assertThat(decision.status()).as(where).isEqualTo(Status.valueOf(words[2]));
    double value = Double.parseDouble(words[3]);
    if (Double.isNaN(value)) {
      // No safe plan: how the controller recovers is free to improve, and the readings then differ.
      assertThat(decision.value()).as(where).isNaN();
      return;
    }
    assertThat(decision.value()).as(where).isCloseTo(value, within(1e-4 * value + 1e-7));
    assertThat(decision.send()).as(where).isEqualTo(!words[4].equals("-"));
    if (decision.send()) {
      ByteBuffer then = bytes(words[4]);
      ByteBuffer now = ByteBuffer.allocate(decision.packet().bytes());
      decision.packet().writeTo(now);
      assertThat(now.flip().remaining()).isEqualTo(then.remaining());
      while (then.hasRemaining()) {
        assertThat(now.getDouble()).as(where).isCloseTo(then.getDouble(), within(1e-5));
      }
    }
  }
}
