package org.holdfast.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PayloadsTest {
  private static final String READING = "holdfast/loop/reading";

  @TempDir Path folder;
  private Bench bench;

  @BeforeEach
  void start() throws Exception {
    bench = new Bench(new Site("room", 0), folder).start();
    bench.step();
  }

  @AfterEach
  void stop() throws Exception {
    bench.close();
  }

  private void publish(String kind, String json) {
    bench.publish("holdfast/loop/" + kind, json.replace('\'', '"'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[21, 18.88]",
        "\uFEFF [21.0, 1888e-2]\r\n",
        "{'wall': 18.88, 'battery': null, 'air': '21'}",
        "{'x1': 21, 'x2': 18.88}",
        "{'step': 1, 'value': [21, 18.88]}"
      })
  void aReadingHasManyForms(String payload) throws Exception {
    publish("reading", payload);
    assertThat(bench.status(1).get("reason")).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                         | malformed: it is not JSON
          [21, 18.88] 3                              | malformed: it is not JSON
          [21, NaN]                                  | malformed: it is not JSON
          {'air': 21, 'air': 22, 'wall': 19}         | malformed: it is not JSON
          21                                         | malformed: it needs 2 numbers, not 1
          [21, null]                                 | malformed: wall is not a finite number
          [1e999, 19]                                | malformed: air is not a finite number
          {'air': 21}                                | malformed: it has no wall
          {'step': 0, 'air': 21, 'wall': 19}         | late: it is for step 0
          {'step': 2, 'air': 21, 'wall': 19}         | early: it is for step 2
          {'time': '2020-01-01T00:00:00Z', 'value': [21, 19]} | stale: it is
          {'time': 1600000000000, 'value': [21, 19]} | stale: it is
          """)
  void theStatusSaysWhyAReadingIsMissing(String payload, String why) throws Exception {
    publish("reading", payload);
    assertThat(bench.status(1).get("reason"))
        .asString()
        .startsWith("a measurement is missing; the reading was " + why);
  }

  @Test
  void soItDoesForOneThatIsRetainedLargeOrAbsent() throws Exception {
    assertThat(bench.status(1).get("reason")).asString().endsWith("the last came for step 0");
    bench.publish(READING, "[21, 18.88]", true);
    assertThat(bench.status(2).get("reason")).asString().contains("retained");
    bench.publish(READING, "[21, 18.88]" + " ".repeat(PayloadLimit.BYTES));
    assertThat(bench.status(3).get("reason")).asString().contains("too large");
  }

  @Test
  void onTheWallClockAReadingAges() {
    Sensor sensor = new Sensor(bench.fleet.loops.get(0).signals.readings);
    Mail mail = new Mail();
    mail.readings.put(Route.plain(Kind.READING, ""), new Mail.Reading(new double[2], 0, null, 1));
    assertThat(sensor.measure(new Turn(4, Instant.EPOCH, 99, Duration.ofNanos(100)), mail))
        .isNotNull();
    assertThat(sensor.measure(new Turn(5, Instant.EPOCH, 100, Duration.ofNanos(100)), mail))
        .isNull();
    assertThat(sensor.whyMissing(5)).contains("stale");
  }

  @Test
  void aBadMessageSpoilsNoGoodOne() throws Exception {
    publish("reading", "[21, 18.88]");
    publish("reading", "{'step': 0, 'value': [30, 30]}");
    publish("target", "22");
    publish("target", "'warm'");
    Map<?, ?> status = bench.status(1);
    assertThat(status.get("reason")).isNull();
    assertThat(status.get("warning")).asString().startsWith("the target was malformed");
    assertThat(bench.fleet.loops.get(0).targets.present).containsExactly(22);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[21, [22], {'air': 22}, 23]",
        "[{'step': 2, 'air': 22}, {'step': 4, 'value': 23}]",
        "[{'time': 600, 'air': 22}, {'time': 1200, 'air': 23}]",
        "[{'time': 'IN299', 'air': 22}, {'time': 'IN899', 'air': 23}]"
      })
  void rowsTakeTheirTurnAndTheLastHolds(String rows) throws Exception {
    Instant now = Instant.now();
    publish(
        "targets",
        rows.replace("IN299", "" + now.plusSeconds(299))
            .replace("IN899", "" + now.plusSeconds(899)));
    bench.idle();
    assertThat(bench.fleet.loops.get(0).targets.rows(new Turn(1, now, 0, null), 300, 5))
        .isDeepEqualTo(new double[][] {{21}, {22}, {22}, {23}, {23}});
  }

  @Test
  void aRetainedTargetCountsButNoRetainedListWithoutTimes() throws Exception {
    bench.publish("holdfast/loop/target", "22", true);
    bench.publish("holdfast/loop/targets", "[18, 19]", true);
    assertThat(bench.status(1).get("warning")).asString().contains("retained");
    assertThat(bench.fleet.loops.get(0).targets.present).containsExactly(22);
  }

  @Test
  void noPayloadStopsTheSteps() throws Exception {
    String[] parts =
        "[ ] { } , : 1 -2.5 1e308 null true 'air' 'value' 'step' 'time' 'packet' '1:1' [1] {'time':"
            .split(" ", -1);
    List<String> kinds = List.of("reading", "target", "targets", "forecast", "ack");
    Random random = new Random(0);
    for (int step = 1; step < 40; step++) {
      for (int i = 0; i < 200; i++) {
        StringBuilder text = new StringBuilder();
        random.ints(random.nextInt(6), 0, parts.length).forEach(it -> text.append(parts[it]));
        publish(kinds.get(random.nextInt(kinds.size())), text.toString());
      }
      assertThat(bench.status(step).get("step")).isEqualTo(step);
    }
  }

  @Test
  void aFloodOfTicksIsCutOff() throws Exception {
    Inbox inbox = new Inbox();
    for (int step = 0; step < 50_000; step++) {
      inbox.tick(new Inbox.Tick(step, bench));
    }
    assertThat(inbox.next()).isEqualTo(10_000);
  }

  @Test
  void aLongPacketIsCutShortAsItComes() throws Exception {
    EmbeddedChannel channel = new EmbeddedChannel(new PayloadLimit());
    for (byte each : new byte[] {0x30, (byte) 0x80, (byte) 0x80, (byte) 0x80, 0x01}) {
      channel.writeInbound(Unpooled.wrappedBuffer(new byte[] {each}));
    }
    for (int i = 0; i < 2048; i++) {
      channel.writeInbound(Unpooled.wrappedBuffer(new byte[1024]));
    }
    channel.writeInbound(Unpooled.wrappedBuffer("0\2ok".getBytes(UTF_8)));
    ByteArrayOutputStream passed = new ByteArrayOutputStream();
    for (ByteBuf part = channel.readInbound(); part != null; part = channel.readInbound()) {
      part.readBytes(passed, part.readableBytes()).release();
    }
    assertThat(passed.size()).isEqualTo(4 + 131_076 + 4);
    assertThat(passed.toByteArray()).startsWith(0x30, 0x84, 0x80, 0x08).endsWith('0', 2, 'o', 'k');
  }
}
