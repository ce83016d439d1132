package org.holdfast.workbench.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.BusRule;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.synthesis.bus.BusOutcome;
import org.holdfast.synthesis.bus.BusProblem;
import org.holdfast.synthesis.bus.BusSynthesizer;
import org.holdfast.workbench.problem.ProblemFile;
import org.holdfast.workbench.simulation.BusRun;
import org.holdfast.workbench.simulation.BusSimulator;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Targets;
import org.junit.jupiter.api.Test;

class BusComparisonTest {
  private static final String TANK =
      """
      plant: {A: 0.9, B: 1, states: [level]}
      constraints: {state: {min: -9, max: 9}, input: {min: -5, max: 5}}
      disturbance: {min: -0.1, max: 0.1}
      cost: {Q: 1, R: 0.1}
      network: {limit: {sends: 1, per: 2}}
      horizon: 6
      tube: {kind: growing}
      """;
  private static final String TRACKS = "tracking={C: 1, weight: 100}";
  private static final Scenario SHORT = Scenario.DEFAULT.withSteps(20);
  private static final Study TWICE = new Study(SHORT, 2, SynthesisOptions.DEFAULT);

  private static Problem tank(String... changes) {
    return ProblemFile.parse(TANK, List.of(changes));
  }

  private static BusProblem bus(BusRule rule, List<Problem> problems) {
    return new BusProblem(
        "",
        rule,
        IntStream.range(0, problems.size())
            .mapToObj(i -> new BusProblem.Loop("tank" + i, "tank", problems.get(i), i + 1))
            .toList());
  }

  private static Results compare(BusProblem bus) {
    return BusComparison.run(bus, Collections.nCopies(bus.loops().size(), SHORT), TWICE);
  }

  private static double cell(Results results, int row, String column) {
    return ((Number) results.records().get(row).get(column)).doubleValue();
  }

  @Test
  void itsFirstRowIsWhatTheBusDoesAndNoRivalBreaksTheRuleOrH() {
    Problem bound = tank(TRACKS, "network.max_interval=5");
    BusProblem bus = bus(new BusRule(1, null), List.of(tank(TRACKS), bound, bound));
    Results results = compare(bus);

    assertThat(results.rows())
        .extracting(row -> row.labels().get(0))
        .containsExactly(
            "traded slots",
            "fixed slots",
            "PI, largest change first",
            "LQR, largest change first",
            "PI on fixed slots",
            "a channel each");
    assertThat(results.records())
        .allSatisfy(row -> assertThat(row).containsEntry("violations", 0L));
    BusSimulator simulator =
        new BusSimulator(
            ((BusOutcome.Designed) BusSynthesizer.synthesize(bus)).design(),
            Collections.nCopies(3, SHORT));
    BusRun first = simulator.run();
    BusRun second = simulator.withSeed(1).run();
    assertThat(cell(results, 0, "cost"))
        .isCloseTo((first.cost() + second.cost()) / 2, within(1e-9));
    assertThat(cell(results, 0, "rms_error"))
        .isCloseTo((first.errors().get(0).rms() + second.errors().get(0).rms()) / 2, within(1e-9));
    assertThat(cell(results, 5, "sends")).isEqualTo(60);
    assertThat(results.text()).contains("least error on the same runs", "For tank1 and its like");
    assertThat(results.html()).contains("<svg", "a channel each");
  }

  @Test
  void aLoopMeetsTheSameDrawsInEveryScheme() {
    Results results = compare(bus(new BusRule(2, null), List.of(tank(), tank())));
    assertThat(cell(results, 1, "cost")).isCloseTo(cell(results, 5, "cost"), within(1e-6));
    assertThat(cell(results, 0, "cost")).isCloseTo(cell(results, 5, "cost"), within(1e-2));
  }

  @Test
  void aRivalThatIgnoresABoundIsSaidToWinAndToBreakIt() {
    Scenario calm = SHORT.withDisturbance(Disturbance.Pattern.ZERO);
    Results results =
        BusComparison.run(
            bus(new BusRule(1, null), Collections.nCopies(3, tank(TRACKS))),
            List.of(calm, calm, calm.withTargets(Targets.NONE.from(4, 12))),
            TWICE);
    assertThat(cell(results, 2, "cost")).isLessThan(cell(results, 4, "cost"));
    assertThat(results.findings())
        .filteredOn(line -> line.startsWith("Against the PI, largest"))
        .singleElement()
        .asString()
        .contains("trading does not win", "1 of 3 loops: tank2", "and trading never");
  }

  @Test
  void manyLoopsAreTunedOnAPartAndKeepABucket() {
    BusRule rule = new BusRule(null, new BusRule.Limit(100, 20, 10));
    Scenario calm = SHORT.withDisturbance(Disturbance.Pattern.ZERO);
    Results results =
        BusComparison.run(
            bus(rule, Collections.nCopies(20, tank("initial.state=[3]"))),
            Collections.nCopies(20, calm),
            TWICE);
    assertThat(results.records())
        .allSatisfy(row -> assertThat(row).containsEntry("violations", 0L));
    assertThat(cell(results, 2, "sends")).isBetween(20.0, 100.0);
    assertThat(results.text()).contains("least cost on the same run of at most 8 loops at a time");
  }

  @Test
  void aBusThatIsTooSmallIsTheOnlyRow() {
    Results results = compare(bus(new BusRule(1, null), Collections.nCopies(7, tank())));
    Map<String, Object> only = results.records().get(0);
    assertThat(results.rows()).hasSize(1);
    assertThat(only).containsEntry("status", "impossible").containsKey("reason");
    assertThat(results.svg()).contains("<svg");
  }
}
