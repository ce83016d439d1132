package org.holdfast.workbench.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.DisjointWindow;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.SlidingWindow;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.workbench.plot.Page;
import org.holdfast.workbench.rival.Rates;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.Examples;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;
import org.holdfast.workbench.simulation.Targets;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private final Study study = new Study(Scenario.DEFAULT, 4, SynthesisOptions.DEFAULT);

  private static Trial.Ran ran(Results results, int row) {
    return (Trial.Ran) results.rows().get(row).trial();
  }

  private static Trial.Ran costs(double... values) {
    Sample ones = new Sample(Vec.of(1, 1, 1));
    return new Trial.Ran(0.1, new Sample(Vec.of(values)), ones, ones, ones, 0);
  }

  @Test
  void theMeanIntervalIsWhatTheRuleSustains() {
    assertThat(Rates.shortestMeanInterval(new TokenBucket(1, 3, 10))).isEqualTo(3);
    assertThat(Rates.shortestMeanInterval(new TokenBucket(2, 5, 10))).isEqualTo(2.5);
    assertThat(Rates.shortestMeanInterval(new TokenBucket(2, 5, 3)))
        .as("it overflows")
        .isEqualTo(3);
    assertThat(Rates.shortestMeanInterval(new DisjointWindow(7, 2))).isEqualTo(3.5);
    assertThat(Rates.shortestMeanInterval(new SlidingWindow(5, 4))).isEqualTo(1.25);
  }

  @Test
  void theRivalSendsExactlyOnItsPeriodWithAGainOfItsOwn() {
    Problem original = Examples.problem("double-integrator", "tube.gain=[[-0.5, -1]]");
    Outcome.Designed rival =
        (Outcome.Designed) Synthesizer.synthesize(Periodic.problem(original, 4, 6));
    assertThat(rival.design().gain()).isNotEqualTo(original.tube().gain());
    assertThat(rival.design().problem().horizon()).isEqualTo(8);
    new Simulator(rival.design(), Scenario.DEFAULT)
        .run(step -> assertThat(step.sent()).isEqualTo(step.index() % 4 == 0));
  }

  @Test
  void onThePapersExampleRolloutLiesBetweenItsRivalAndTheBound() {
    Results results = Comparison.run(Examples.problem("double-integrator"), study);
    Trial.Ran rollout = ran(results, 0);
    Trial.Ran bound = ran(results, results.rows().size() - 1);
    assertThat(ran(results, 1).sends().mean()).isEqualTo(34);
    assertThat(ran(results, 2).sends().mean()).isCloseTo(rollout.sends().mean(), within(1e-9));
    assertThat(bound.sends().mean()).isEqualTo(100);
    assertThat(rollout.cost().mean()).isBetween(bound.cost().mean(), ran(results, 1).cost().mean());
    assertThat(ran(results, 1).share()).isLessThan(rollout.share());
    assertThat(results.findings().get(0)).contains("(period 3), rollout wins");
  }

  @Test
  void aSlowSensorsRivalsHaveWholePeriodsOfIt() {
    Problem problem =
        Examples.problem("on-demand", "cost.send=0", "sensor.every=2", "initial={state: [0, 0]}");
    Results results =
        Comparison.run(
            problem, new Study(Scenario.DEFAULT.withSteps(12), 1, SynthesisOptions.DEFAULT));
    assertThat(results.rows().get(1).labels()).containsExactly("periodic at the rule's rate", "3");
    assertThat(ran(results, 1).sends().mean())
        .as("between periods 2 and 4")
        .isCloseTo(4, within(1e-9));
    assertThat(results.rows().get(results.rows().size() - 1).labels())
        .containsExactly("every reading", "2");
  }

  @Test
  void aRuleOfTwoSendsInFiveMeetsARivalWithThatRate() {
    Problem problem =
        Examples.problem(
            "on-demand",
            "cost.send=0",
            "network={window: {length: 5, sends: 2}}",
            "initial={state: [0, 0]}");
    Results results =
        Comparison.run(problem, new Study(Scenario.DEFAULT.withSteps(60), 2, study.options()));
    assertThat(results.rows().get(1).labels()).endsWith("2.5");
    assertThat(ran(results, 1).sends().mean()).isCloseTo(24, within(1e-9));
    assertThat(results.rows())
        .extracting(Results.Row::labels)
        .contains(List.of("periodic", "2"), List.of("periodic", "3"));
    assertThat(results.text()).contains("interpolated");
  }

  @Test
  void aRivalThatWinsIsSaidToAndItsBrokenBoundsAreShown() {
    Problem problem = Examples.problem("set-points", "initial.state=[0, 0]");
    Scenario beyond = Scenario.DEFAULT.withTargets(Targets.NONE.from(0, 12));
    Results results = Comparison.run(problem, new Study(beyond, 1, study.options()));
    Map<String, Object> lqr =
        results.records().stream()
            .filter(row -> row.get("scheme").equals("clipped LQR"))
            .findFirst()
            .orElseThrow();
    Map<String, Object> rollout = results.records().get(0);
    assertThat(lqr).containsEntry("sends", rollout.get("sends")).doesNotContainKey("share");
    assertThat((Double) lqr.get("rms_error")).isLessThan((Double) rollout.get("rms_error"));
    assertThat((Long) lqr.get("violations")).isPositive();
    assertThat(results.text())
        .contains(
            "Against the clipped LQR, rollout does not win",
            "The rival has the lower RMS error in position",
            "and rollout never",
            "at a gain margin of 2",
            "A PI makes no sense here",
            "Against the LQR on change, rollout does not win");
  }

  @Test
  void whatAGainMarginCostsARivalIsSaid() {
    Design design = Examples.design("lossy-link");
    Study once = new Study(Scenario.DEFAULT, 1, study.options());
    Trial.Ran own = Trials.ran(0, Stream.of(new Simulator(design, once.scenario()).run()));
    assertThat(new Rivalry(design, own, once.withGainMargin(4)).findings)
        .anyMatch(line -> line.contains("at a gain margin of 4"))
        .anyMatch(line -> line.contains("with no gain margin, it would cost"));
    assertThat(new Rivalry(design, own, once.withGainMargin(1)).findings)
        .noneMatch(line -> line.contains("it would cost"));
  }

  @Test
  void aWinWithNoGainMarginIsSaidToo() {
    assertThat(Rivalry.withoutMargin(costs(9, 9, 9), costs(10, 10, 10), "rollout"))
        .endsWith("it would cost 9, and so beat rollout on cost.");
    assertThat(Rivalry.withoutMargin(costs(11, 11, 11), costs(10, 10, 10), "rollout"))
        .endsWith("it would cost 11.");
  }

  @Test
  void aLossOrADrawIsSaidPlainly() {
    assertThat(Comparison.verdict(costs(11, 21, 31), costs(10, 20, 30)))
        .isEqualTo("rollout does not win on cost: it costs 5.0% more.");
    assertThat(Comparison.verdict(costs(8, 21, 29), costs(10, 20, 30)))
        .contains("no clear difference");
    assertThat(Comparison.verdict(costs(9, 19, 28.9), costs(10, 20, 30)))
        .startsWith("rollout wins");
  }

  @Test
  void sendingOnDemandHalvesTheSendsOfPeriodThreeAtNoMoreCostUnderBursts() {
    Results results =
        PriceCurve.run(
            Examples.problem("on-demand"),
            List.of(0.01),
            List.of(Disturbance.Pattern.BURSTY),
            new Study(Scenario.DEFAULT.withSteps(1000), 4, study.options()));
    assertThat(results.rows().get(3).labels()).containsExactly("bursty", "periodic", "", "3");
    assertThat(ran(results, 0).cost().mean()).isLessThanOrEqualTo(ran(results, 3).cost().mean());
    assertThat(ran(results, 0).sends().mean())
        .isLessThanOrEqualTo(ran(results, 3).sends().mean() / 2);
    assertThat(results.findings().get(0)).contains("a price of 0.01 costs no more than period 3");
  }

  @Test
  void theVerdictIsAgainstTheBestRivalSeedBySeed() {
    Trial.Ran ours = costs(10, 20, 30);
    Map<String, Trial> rivals =
        new HashMap<>(Map.of("far", costs(40, 50, 60), "near", costs(11, 21, 31)));
    Verdict verdict = Verdict.among("rollout", ours, rivals, List.of(), false);
    assertThat(verdict.tone()).isEqualTo(Page.Tone.GOOD);
    assertThat(verdict.text())
        .startsWith("Rollout has the lowest cost.\n20, against 21 for the best rival (near).");
    rivals.put("lucky", costs(14, 14, 29));
    assertThat(Verdict.among("rollout", ours, rivals, List.of(), false).headline())
        .isEqualTo("Rollout ties on cost.");
    rivals.put("better", costs(5, 15, 25));
    assertThat(Verdict.among("rollout", ours, rivals, List.of(), true).text())
        .startsWith("Rollout loses on cost.")
        .contains("(better)", "no gain margin");
  }

  @Test
  void thePageBeginsWithItsVerdictAndChartsTheError() {
    Study brief = new Study(Scenario.DEFAULT.withSteps(40), 1, SynthesisOptions.DEFAULT);
    assertThat(Comparison.run(Examples.problem("pump"), brief).html())
        .containsSubsequence(
            "id=\"verdict\"",
            "RMS error in lower",
            "Rollout is Holdfast",
            ">RMS error (m)<",
            "<table",
            "<details");
  }

  @Test
  void aReasonStaysOneCellOfText() {
    Trial failed = new Trial.Failed(Trial.Kind.IMPOSSIBLE, "=cmd, \"x\"\nexceeds");
    List<Results.Row> rows = List.of(new Results.Row(List.of("-1"), failed));
    Results results =
        new Results(
            "",
            "",
            List.of("key"),
            rows,
            List.of(),
            StudyFigures.prices(List.of()),
            new Verdict(Page.Tone.PLAIN, "", List.of()),
            new Legend("", List.of(), List.of(), List.of(), null));
    assertThat(results.csv().lines().toList().get(1))
        .startsWith("-1,impossible,")
        .endsWith(",\"'=cmd, \"\"x\"\" exceeds\"");
  }
}
