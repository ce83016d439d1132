package org.holdfast.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.serve.Outlet.Message;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.synthesis.bus.BusOutcome;
import org.holdfast.synthesis.bus.BusSynthesizer;
import org.holdfast.workbench.problem.ProblemFile;

/** The plants of a design or a bus, and the judge of the traffic rule and the input's bounds. */
final class Site {
  static final Path ROOT = Path.of(System.getProperty("holdfast.root"));
  static final SearchOptions BUDGET = SearchOptions.DEFAULT.withMaxNodes(5);

  private static final Map<String, Object> DESIGNS = new HashMap<>();

  /** A tank on a bus: by itself, with a slow sensor, and behind each kind of link. */
  private static final String BUS =
      """
      bus: {slots: 2, limit: {sends: 60, per: 100 s, burst: 4}}
      loops:
        - {name: plain, problem: TANK, set: {TRACKS}}
        - {name: slow tank, problem: TANK, set: {TRACKS, sensor.every: 2}}
        - {name: heard, problem: TANK, set: {TRACKS, network.loss: {in_a_row: 1}}}
        - {name: deaf, problem: TANK, set: {TRACKS, network.loss: {in_a_row: 1}, network.ack: none}}
      """
          .replace("TANK", "'" + ROOT.resolve("testdata/problems/rate-limit.yaml") + "'")
          .replace("TRACKS", "constraints.input_rate: null, tracking: {C: [[1]], weight: 10000}");

  final Object design;
  final List<Plant> plants = new ArrayList<>();
  long step;
  int sends;

  private long traffic;
  private int sentNow;

  /** An example's name and overrides for it, parted by semicolons; or "bus". */
  Site(String example, long seed) {
    design = DESIGNS.computeIfAbsent(example, Site::design);
    if (design instanceof BusDesign bus) {
      bus.loops()
          .forEach(it -> plants.add(new Plant(it.name(), it.design(), seed + plants.size())));
      traffic = bus.bucket().size();
    } else {
      plants.add(new Plant("loop", (Design) design, seed));
      traffic = plants.get(0).problem.initial().traffic();
    }
  }

  private static Object design(String example) {
    List<String> words = Arrays.asList(example.split("; ", -1));
    try {
      if (example.equals("bus")) {
        Path file = Files.writeString(Files.createTempFile("bus", ".yaml"), BUS);
        BusOutcome found = BusSynthesizer.synthesize(ProblemFile.open(file).bus(List.of()));
        Files.delete(file);
        assertThat(found).isInstanceOf(BusOutcome.Designed.class);
        return ((BusOutcome.Designed) found).design();
      } else if (words.size() == 1) {
        return Design.load(ROOT.resolve("testdata/golden/" + example + ".json"));
      }
      Path file = ROOT.resolve("testdata/problems/" + words.get(0) + ".yaml");
      Outcome found =
          Synthesizer.synthesize(ProblemFile.read(file, words.subList(1, words.size())));
      assertThat(found).isInstanceOf(Outcome.Designed.class);
      return ((Outcome.Designed) found).design();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Fleet fleet() {
    return design instanceof BusDesign bus
        ? Fleet.of(bus, BUDGET)
        : Fleet.of((Design) design, BUDGET);
  }

  /** What the plants publish at the start of a step. */
  List<Message> messages() {
    List<Message> all = new ArrayList<>();
    for (Plant plant : plants) {
      String topic = "holdfast/" + plant.name;
      plant.acknowledgements.forEach(ack -> all.add(new Message(topic + "/ack", ack)));
      plant.acknowledgements.clear();
      if (plant.reading() != null) {
        all.add(new Message(topic + "/reading", plant.reading()));
      }
    }
    return all;
  }

  Plant plantOf(String topic) {
    return plants.stream()
        .filter(it -> topic.contains("/" + it.name + "/"))
        .findAny()
        .orElseThrow();
  }

  /** A command counts in the step in which it comes. */
  void command(String topic, Map<?, ?> fields) {
    Plant plant = plantOf(topic);
    assertThat(Plant.room(plant.problem.inputBounds(), Plant.numbers(fields.get("input"))))
        .isGreaterThanOrEqualTo(0);
    plant.receive(fields);
    sentNow++;
    sends++;
  }

  void advance() {
    if (design instanceof BusDesign bus) {
      assertThat(sentNow).isLessThanOrEqualTo(bus.rule().mostInAStep());
      traffic = bus.bucket().after(traffic, sentNow);
    } else {
      assertThat(sentNow).isLessThanOrEqualTo(1);
      TrafficRule rule = plants.get(0).problem.network().rule();
      traffic = rule.next((int) traffic, sentNow == 1);
    }
    assertThat(traffic).as("the traffic rule at step %d", step).isNotNegative();
    plants.forEach(Plant::advance);
    sentNow = 0;
    step++;
  }
}
