package org.holdfast.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.serve.Outlet.Message;
import org.holdfast.workbench.input.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopicsTest {
  @TempDir Path folder;

  private Bench mapped(String example, String map) throws Exception {
    Bench bench = new Bench(new Site(example, 0), folder);
    bench.map = map;
    return bench.start();
  }

  private static String shipped(String name) throws Exception {
    return Files.readString(Site.ROOT.resolve("examples/mqtt/" + name + ".yaml"));
  }

  private static String json(String text) {
    return text.replace('\'', '"').replace("NOW", Instant.now().toString());
  }

  @Test
  void zigbee2mqtt() throws Exception {
    try (Bench bench = mapped("bay", shipped("zigbee2mqtt"))) {
      bench.publish(
          "zigbee2mqtt/loop/sensor",
          json("{'humidity': 40, 'temperature': 20, 'last_seen': 'NOW'}"));
      assertThat(bench.status(0).get("guaranteed")).isEqualTo(true);
      assertThat(bench.published.get(0))
          .isEqualTo(new Message("zigbee2mqtt/loop/valve/set", json("{'valve_position': 50}")));
      assertThat(bench.start().status(3).get("guaranteed")).as("it still stands").isEqualTo(true);
      assertThat(bench.status(12).get("reason")).asString().contains("the last came for step 0");
    }
  }

  @Test
  void theThingsStack() throws Exception {
    String device = "v3/greenhouse@ttn/devices/loop/";
    try (Bench bench = mapped("bay", shipped("things-stack"))) {
      String uplink = "{'received_at': 'NOW', 'uplink_message': {'f_port': %d, %s}}";
      bench.publish(
          device + "up", json(uplink.formatted(1, "'decoded_payload': {'temperature': 20}")));
      bench.publish(
          device + "up", json(uplink.formatted(3, "'decoded_payload': {'temperature': 9}")));
      bench.tick(0);
      // Level 10 of 21, in the highest five bits.
      String downlink = "{'downlinks': [{'f_port': 2, 'frm_payload': 'UA==', 'priority': 'HIGH'}]}";
      assertThat(bench.published)
          .containsExactly(new Message(device + "down/replace", json(downlink)));
      assertThat(bench.log).isEmpty();
    }
  }

  @Test
  void twoSensorsInOtherUnitsAndARelay() throws Exception {
    String map =
        """
        reading:
          - {topic: a, field: {air: t.0}, scale: 1.8, offset: 32}
          - {topic: b, field: {wall: a.b}}
        command:
          - {topic: watts, payload: {for: $loop, power: $heater, all: $input}, scale: 1000}
          - {topic: relay, payload: $u1, words: {0: OFF, 3: ON}}
        status: {topic: s, payload: $guaranteed, words: {true: fine}}
        """;
    try (Bench bench = mapped("room", map)) {
      Topics topics = new TopicsFile(Source.of("m", map), "p").bind(bench.fleet.loops, false);
      assertThat(topics.command(bench.fleet.loops.get(0), Map.of("input", new double[] {3})))
          .containsExactly(
              new Message("watts", json("{'for': 'loop', 'power': 3000, 'all': [3000]}")),
              new Message("relay", "ON"));
      bench.publish("a", json("{'t': [69.8]}"));
      bench.publish("b", json("{'a.b': 18.88}"));
      bench.tick(0);
      assertThat(bench.published).contains(new Message("s", "fine"));
      assertThat(Files.readAllLines(folder.resolve("trace.csv")).get(1))
          .matches("0,(21\\.0|20\\.9999999999\\d*),18\\.88,.*");
      bench.publish("a", json("{'t': [69.8]}"));
      bench.tick(1);
      assertThat(Files.readAllLines(folder.resolve("trace.csv")).get(2)).startsWith("1,,,");
    }
  }

  @Test
  void aLoopMayHaveItsOwnTopicsAndItsNameStaysText() throws Exception {
    String map = "{reading: in/$loop, loops: {plain: {reading: odd}}, ack: none, targets: none}";
    Topics topics =
        new TopicsFile(Source.of("m", map), "p/").bind(new Site("bus", 0).fleet().loops, false);
    assertThat(topics.heard())
        .contains("odd", "in/slow tank", "p/deaf/target")
        .doesNotContain("in/plain", "p/deaf/ack", "p/tick");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          room | redaing: a                          | m.yaml: "redaing" is not known; is reading meant?
          room | reading: [a                         | m.yaml:1: is not valid YAML
          room | - a                                 | m.yaml: must be a mapping
          room | reading: none                       | m.yaml: reading: needs a topic
          room | reading: {field: a}                 | reading.topic: is missing
          room | reading: a/+                        | reading.topic: must be a topic
          room | reading: {topic: a, field: {air: t}} | reading: leaves out wall
          room | reading: {topic: a, field: {ari: t}} | reading.field: "ari" is not known
          room | reading: {topic: a, lasts: 3}       | reading.lasts: must be a time
          room | reading: {topic: a, scale: 0}       | reading.scale: must not be 0
          room | command: {topic: a, scale: 2}       | command.payload: is needed
          room | command: {topic: a, payload: $heatr} | is $heater meant?
          room | command: {topic: a, payload: $step} | command: leaves out heater
          room | {reading: a, status: a}             | status.topic: a is also a topic that comes in
          room | loops: {lop: {}}                    | loops: "lop" is not known
          bus  | command: a                          | command.topic: a serves two loops
          bus  | reading: a                          | reading.topic: a serves two loops
          bus  | command: {topic: $loop, payload: $u1} | command: needs $packet for a link
          cruise | command: {topic: a, payload: $u1} | command: needs $slope
          """)
  void aBadMapIsRefusedByItsKey(String example, String map, String fault) {
    List<ServedLoop> loops = new Site(example, 0).fleet().loops;
    assertThatThrownBy(() -> new TopicsFile(Source.of("m.yaml", map), "p").bind(loops, true))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(fault);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a/#", "+", "$SYS", "a\0"})
  void soIsABadPrefix(String prefix) {
    assertThatThrownBy(() -> new TopicsFile(null, prefix)).hasMessageStartingWith("--prefix: ");
  }
}
