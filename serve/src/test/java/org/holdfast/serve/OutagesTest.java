package org.holdfast.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.model.Design;
import org.holdfast.serve.Outlet.Delivery;
import org.holdfast.serve.Outlet.Message;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every kind of outage, with every option. The site holds the traffic rule at each step. */
class OutagesTest {
  private static final String TANK = "rate-limit; tracking={C: [[1]], weight: 10000}";
  private static final String FREE = TANK + "; constraints.input_rate=null";

  @TempDir Path folder;

  static Stream<String> examples() {
    return Stream.of(
        "set-points",
        "bath",
        "predictive-actuator",
        "lossy-link",
        "output-feedback",
        "process",
        "bus",
        TANK,
        TANK + "; network.delay=2; cost.send=5",
        TANK + "; actuator=ramp; cost.rate=0.01",
        FREE + "; network={sliding: {length: 9, sends: 2}}",
        FREE + "; network={window: {length: 7, sends: 2}}",
        FREE + "; network.loss={in_a_row: 1}; network.ack=none");
  }

  /** A target beyond the bounds keeps one active. */
  private Bench begin(String example, long seed) throws Exception {
    Bench bench = new Bench(new Site(example, seed), folder).start();
    for (Plant plant : bench.site.plants) {
      bench.publish("holdfast/" + plant.name + "/target", "100");
    }
    bench.step();
    return bench;
  }

  private static void strike(Bench bench, Random random) throws Exception {
    int kind = random.nextInt(6);
    if (kind == 0) {
      Files.writeString(bench.folder.resolve("state"), "damaged");
      bench.start();
    } else if (kind == 1) {
      bench.open = false;
      bench.steps(1 + random.nextInt(6));
      bench.open = true;
    } else if (kind == 2) {
      pause(bench, 1 + random.nextInt(6));
    } else {
      spoilCommands(bench, random, kind);
    }
  }

  private static void pause(Bench bench, int steps) throws IOException {
    for (int i = 0; i < steps; i++) {
      bench.site.advance();
      bench.site.plants.forEach(plant -> plant.acknowledgements.clear());
    }
    bench.start();
  }

  private static void spoilCommands(Bench bench, Random random, int kind) throws Exception {
    List<Message> spoilt = new ArrayList<>();
    bench.network =
        commands -> {
          spoilt.addAll(commands);
          if (kind == 3) {
            return Delivery.WITHHELD;
          }
          bench.pass(commands.subList(0, random.nextInt(commands.size() + 1)));
          if (kind == 4) {
            throw new Bench.Crash();
          }
          return Delivery.UNKNOWN;
        };
    Map<Plant, Map<?, ?>> statuses = Map.of();
    try {
      for (int i = 0; i < 50 && spoilt.isEmpty(); i++) {
        statuses = bench.step();
      }
      bench.network = bench::pass;
    } catch (Bench.Crash crash) {
      bench.network = bench::pass;
      statuses = bench.start().step();
    }
    for (Message command : spoilt) {
      Map<?, ?> status = statuses.get(bench.site.plantOf(command.topic()));
      assertThat(status.get("guaranteed")).as("%s", status).isEqualTo(false);
      assertThat(status.get("status")).isEqualTo("violated");
    }
  }

  /** Once a loop claims its guarantee, it keeps it and its bounds, and knows its input. */
  private void requireTrueClaims(Bench bench, int steps) throws Exception {
    List<Plant> claimed = new ArrayList<>();
    for (int i = 0; i < steps; i++) {
      for (Map.Entry<Plant, Map<?, ?>> status : bench.step().entrySet()) {
        Plant plant = status.getKey();
        if (status.getValue().get("guaranteed").equals(true)) {
          claimed.add(plant);
          assertThat(Plant.room(plant.problem.stateBounds(), plant.state)).isNotNegative();

          assertThat(lastTracedInput(bench, plant)).isCloseTo(plant.input[0], within(1e-9));
        } else {
          assertThat(claimed).as("%s of %s", status.getValue(), plant.name).doesNotContain(plant);
        }
      }
    }
  }

  private double lastTracedInput(Bench bench, Plant plant) throws IOException {
    String name = bench.site.plants.size() == 1 ? "trace" : "traces/" + plant.name;
    List<String> lines = Files.readAllLines(folder.resolve(name + ".csv"));
    int column = List.of(lines.get(0).split(",", -1)).indexOf("u1");
    return Double.parseDouble(lines.get(lines.size() - 1).split(",", -1)[column]);
  }

  @ParameterizedTest
  @MethodSource("examples")
  void noClaimIsFalseAndTheGuaranteeReturns(String example) throws Exception {
    Random random = new Random(example.hashCode());
    try (Bench bench = begin(example, 1)) {
      bench.traceBytes = 1 << 15;
      for (int round = 0; round < 12; round++) {
        for (int blow = random.nextInt(3); blow >= 0; blow--) {
          strike(bench, random);
        }
        requireTrueClaims(bench, 25);
        bench.stepsToGuarantee();
        requireTrueClaims(bench, 10);
      }
      assertThat(bench.site.sends).isGreaterThan(12);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bay", "bus", FREE + "; network={window: {length: 7, sends: 2}}"})
  void aLongOutageIsLeaptOver(String example) throws Exception {
    try (Bench bench = begin(example, 2)) {
      bench.steps(20);
      pause(bench, 2503);
      requireTrueClaims(bench, 40);
      bench.stepsToGuarantee();
      requireTrueClaims(bench, 40);
      assertThat(bench.tick(1_000_000_000_000L).values())
          .allMatch(status -> status.get("step").equals(1_000_000_000_000L));
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void aRestartBetweenStepsChangesNothing(String example, @TempDir Path other) throws Exception {
    try (Bench steady = new Bench(new Site(example, 3), other).start();
        Bench restarted = new Bench(new Site(example, 3), folder)) {
      for (int step = 0; step < 12; step++) {
        restarted.start();
        if (step == 2) {
          steady.publish("holdfast/loop/targets", "[1, 1, 1, 1.2, 1.2, 0.9]");
          restarted.publish("holdfast/loop/targets", "[1, 1, 1, 1.2, 1.2, 0.9]");
        }
        steady.step();
        restarted.step();
        assertThat(restarted.published).isEqualTo(steady.published);
      }
    }
  }

  @Test
  void itDecidesAsTheControllerDoes() throws Exception {
    try (Bench bench = new Bench(new Site("room", 4), folder).start()) {
      Controller controller = new Controller((Design) bench.site.design, Site.BUDGET);
      controller.setTarget(new double[] {23});
      controller.setForecast(new double[][] {{-3, 0}, {-4, 0.5}});
      bench.publish("holdfast/loop/target", "{\"air\": 23}");
      bench.publish("holdfast/loop/forecast", "[{\"outside\": -3}, [-4, 0.5]]");
      for (int step = 0; step < 30; step++) {
        Decision decision = controller.step(bench.site.plants.get(0).state);
        int before = bench.site.sends;
        bench.step();
        assertThat(bench.site.sends - before).isEqualTo(decision.send() ? 1 : 0);
        assertThat(bench.site.plants.get(0).input).containsExactly(decision.input(0));
      }
    }
  }

  @Test
  void skippedStepsKeepAPlanThatSendsNothingInThem() throws Exception {
    try (Bench bench = new Bench(new Site("bay", 5), folder).start()) {
      bench.step();
      pause(bench, 2);
      assertThat(bench.stepsToGuarantee()).isZero();
    }
  }

  @Test
  void aBlindCommandAfterAnOutageIsInDoubt() throws Exception {
    try (Bench bench = begin("set-points", 6)) {
      assertThat(bench.start().status(20).get("reason"))
          .asString()
          .startsWith("a command left, but the plant has not been heard");
    }
  }
}
