package org.holdfast.workbench.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.BusRule;
import org.holdfast.runtime.model.BusSlots;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.synthesis.bus.BusProblem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BusFileTest {
  private static final String TANK =
      """
      plant: {A: A.csv, B: 1, dt: 60}
      disturbance: {min: -1, max: 1}
      cost: {Q: 1, R: 1}
      horizon: 4
      tube: {kind: growing}
      """;

  @TempDir Path directory;

  @BeforeEach
  void writeProblems() throws IOException {
    Files.createDirectory(directory.resolve("parts"));
    Files.writeString(directory.resolve("parts/tank.yaml"), TANK);
    Files.writeString(directory.resolve("parts/A.csv"), "0.5");
    Files.writeString(directory.resolve("B.csv"), "2");
    Files.writeString(directory.resolve("cart.yaml"), Problems.CLEAN);
  }

  private ProblemFile open(String text) throws IOException {
    return ProblemFile.open(Files.writeString(directory.resolve("bus.yaml"), text));
  }

  private ProblemFile withLoops(String... entries) throws IOException {
    String loops = String.join("\n  - ", entries).replace("TANK", "problem: parts/tank.yaml");
    return open("bus: {slots: 1}\nloops:\n  - " + loops);
  }

  @Test
  void anEntryWithACountIsSeveralLoopsOfOneProblem() throws IOException {
    ProblemFile file = ProblemFile.open(Problems.ROOT.resolve("testdata/buses/building.yaml"));
    BusProblem bus = file.bus(List.of());
    assertThat(file.isBus()).isTrue();
    assertThat(bus.rule()).isEqualTo(new BusRule(null, new BusRule.Limit(720, 288, 24)));
    assertThat(bus.loops()).hasSize(24);
    assertThat(bus.loops().get(12))
        .extracting(BusProblem.Loop::name, BusProblem.Loop::entry, BusProblem.Loop::weight)
        .containsExactly("north1", "north", 1.0);
    assertThat(bus.loops().get(11).problem()).isSameAs(bus.loops().get(0).problem());
    assertThatThrownBy(() -> file.with(List.of()))
        .hasMessageContaining("building.yaml: loops: this command takes a single loop");
  }

  @Test
  void keysAreReadAsInAProblemFile() throws IOException {
    BusProblem bus =
        open("""
            Bus.Limit: {Sends: 6.0, per: 1 h}
            LOOPS:
              - Problem: parts\\tank.yaml
              - {problem: parts/tank.yaml, count: 1, weight: "2.5"}
            """)
            .bus(List.of());
    assertThat(bus.rule().limit()).isEqualTo(new BusRule.Limit(6, 60, 1));
    assertThat(bus.loops()).extracting(BusProblem.Loop::name).containsExactly("tank", "tank1");
    assertThat(bus.loops().get(1).weight()).isEqualTo(2.5);
  }

  @Test
  void aLoopsOwnRuleIsNotUsed() throws IOException {
    ProblemFile file = withLoops("{problem: cart.yaml, set: {tube.kind: growing}}");
    var network = file.bus(List.of()).loops().get(0).problem().network();
    assertThat(network.rule()).isEqualTo(new BusSlots(1));
    assertThat(network.maxInterval()).isEqualTo(5);
    assertThatThrownBy(() -> file.bus(List.of("network.bucket.size=4")))
        .hasMessageContaining("is not used on a bus");
  }

  @Test
  void overridesChangeTheBusOrEveryLoopAfterItsSet() throws IOException {
    ProblemFile file =
        withLoops("{TANK, name: a, set: {horizon: 7, plant.B: B.csv, cost.Q: 3}}", "{TANK}");
    assertThat(file.bus(List.of()).loops())
        .extracting(loop -> loop.problem().horizon())
        .containsExactly(7, 4);
    BusProblem bus =
        file.bus(
            List.of(
                "horizon=9",
                "name=Farm",
                "Bus.slots=2",
                "loops[2].count=2",
                "loops[1].set.cost.Q=5"));
    assertThat(bus.name()).isEqualTo("Farm");
    assertThat(bus.rule().slots()).isEqualTo(2);
    assertThat(bus.loops()).extracting(loop -> loop.problem().horizon()).containsExactly(9, 9, 9);
    assertThat(bus.loops().get(0).problem().cost().q().get(0, 0)).isEqualTo(5);
    assertThat(bus.loops().get(0).problem().plant().b().get(0, 0)).isEqualTo(2);
    assertThat(file.bus(List.of("loops[1]=null")).loops()).hasSize(1);
    assertThat(file.namedFiles(List.of()))
        .map(directory::relativize)
        .containsExactlyInAnyOrder(
            Path.of("parts/tank.yaml"), Path.of("parts/A.csv"), Path.of("B.csv"));
  }

  @Test
  void ofADesignOnlyTheNameAndTheRuleCanChange() throws IOException {
    BusProblem bus =
        withLoops("{TANK, weight: 3}").bus(List.of("name=Farm", "bus.limit={sends:9,per:9}"));
    Outcome.Designed alone =
        (Outcome.Designed) Synthesizer.synthesize(bus.loops().get(0).problem());
    BusDesign.Loop loop = new BusDesign.Loop("tank", "tank", alone.design(), 0, 3);
    ProblemFile file =
        open(new BusDesign("Farm", bus.rule(), bus.rule().bucket(), List.of(loop)).toJson());
    assertThat(file.isBus() && file.isDesign()).isTrue();
    assertThat(file.bus(List.of())).isEqualTo(bus);
    assertThat(file.bus(List.of("name=Barn", "bus.limit.per=1 h")))
        .isEqualTo(
            new BusProblem("Barn", new BusRule(1, new BusRule.Limit(9, 60, 1)), bus.loops()));
    for (String override : List.of("horizon=9", "loops[1].weight=2")) {
      assertThatThrownBy(() -> file.bus(List.of(override)))
          .hasMessageContaining("only name and bus.*");
    }
  }

  @Test
  void aProblemFileIsReadOnce() throws IOException {
    ProblemFile file = withLoops("{TANK}");
    BusProblem first = file.bus(List.of());
    Files.delete(directory.resolve("parts/tank.yaml"));
    assertThat(file.bus(List.of())).isEqualTo(first);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {TANK, cuont: 2}                    | bus.yaml:4: loops.2.cuont: unknown key; did you mean loops.2.count?
          {TANK, horizon: 2}                  | in the loop's set: {horizon: ...}
          {name: b}                           | bus.yaml:4: loops.2.problem: is missing
          {problem: none.yaml}                | none.yaml is not there
          {problem: bus.yaml}                 | bus.yaml is a bus
          {problem: cart.yaml}                | cart.yaml: tube.kind: must be growing for a loop on a bus
          {TANK, count: 0}                    | loops.2.count: is 0 but must be at least 1
          {TANK, count: 1e9}                  | past the limit of 2000
          {TANK, count: 2000}                 | bus.yaml:4: loops.2: makes 2001 loops
          {TANK, weight: 0}                   | bus.yaml:4: loops.2.weight: must be positive
          {TANK, name: A}                     | bus.yaml:4: loops.2.name: A is the name of two loops
          {TANK, name: ../b}                  | bus.yaml:4: loops.2.name: "../b" must be
          {TANK, set: {horizn: 3}}            | bus.yaml:4: horizn: unknown key; did you mean horizon?
          {TANK, set: {horizon: 0}}           | bus.yaml:4: horizon:
          {TANK, set: {horizon=3}}            | takes a colon
          {TANK, set: [horizon]}              | loops.2.set: must hold keys
          {TANK, set: {plant.dt: 30}}         | bus.yaml:4: loops.2: differs from the first loop in plant.dt
          {TANK, set: {network.bus: 1}}       | a bus is a file of its own
          """)
  void aFaultNamesItsPlace(String entry, String message) {
    assertThatThrownBy(() -> withLoops("{TANK, name: a}", entry).bus(List.of()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bus=null                             | bus: needs slots, a limit, or both
          bus.slots=0                          | --set bus.slots=0: bus.slots:
          bus.limit={sends:2,per:9,burst:3}    | more than the 2 sends
          bus.limit={sends:1,per:24 h}         | bus.limit: the number of steps for each send
          bus.burst=2                          | did you mean bus.limit.burst?
          loops=[]                             | needs an entry
          loops[3].count=2                     | has no item 3
          """)
  void aBadRuleOrListIsRefused(String override, String message) {
    assertThatThrownBy(() -> withLoops("{TANK}").bus(List.of(override)))
        .hasMessageContaining(message);
  }
}
