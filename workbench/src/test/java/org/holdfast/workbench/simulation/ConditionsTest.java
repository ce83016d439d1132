package org.holdfast.workbench.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.holdfast.workbench.simulation.Disturbance.Pattern.EXTREME;
import static org.holdfast.workbench.simulation.Disturbance.Pattern.WORST;
import static org.holdfast.workbench.simulation.Disturbance.Pattern.ZERO;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.synthesis.ReachableTargets;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.workbench.study.Soak;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Variants, ramps, forecasts and previews, and what the summary says of targets. */
class ConditionsTest {
  private final Scenario quick = Scenario.DEFAULT.withSearch(SearchOptions.DEFAULT.withMaxNodes(5));
  private final Design room = Examples.design("room");

  /** dx/dt = -a x + b u + d, for (a, b) = (1, 1), (1.2, 1) and (1, 0.9). */
  private final Design uncertain =
      Examples.design(
          "on-demand",
          "plant={continuous: true, dt: 0.1, A: -1, B: 1, variants: [{A: -1.2}, {B: 0.9}]}",
          "constraints={state: {min: -2, max: 2}, input: {min: -4, max: 4}, input_rate: {min: -9, max: 9}}",
          "disturbance={continuous: true, E: [[1]], min: -0.2, max: 0.2}",
          "cost={Q: 10, R: 1, rate: 0.5}",
          "actuator=ramp",
          "initial={state: [1]}");

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 1", "2, 2", "-1, 1 2"})
  void eachVariantMovesByItsOwnEquation(int variant, String expected) {
    Set<String> played = new LinkedHashSet<>();
    double[] next = {1};
    RunSummary run =
        new Simulator(uncertain, quick.withDisturbance(EXTREME).withVariant(variant))
            .run(
                step -> {
                  assertThat(step.state(0)).isCloseTo(next[0], within(1e-12));
                  assertThat(step.disturbance(0))
                      .isCloseTo(-Math.expm1(-0.1) * step.channel(0), within(1e-12));
                  double a = step.variant() == 1 ? 1.2 : 1;
                  double push = (step.variant() == 2 ? 0.9 : 1) * step.input(0) + step.channel(0);
                  next[0] = Math.exp(-0.1 * a) * step.state(0) - Math.expm1(-0.1 * a) / a * push;
                  played.add("" + step.variant());
                });
    assertThat(played).containsExactlyInAnyOrder(expected.split(" "));
    assertThat(run.faults()).isEmpty();
  }

  @Test
  void aRampsCostHasItsRateTerm() {
    Simulator simulator = new Simulator(uncertain, quick);
    double[] x = Examples.column(simulator, step -> step.state(0));
    double[] u = Examples.column(simulator, step -> step.input(0));
    double cost = 0;
    for (int k = 0; k < x.length; k++) {
      double rate = (u[k] - (k == 0 ? 0 : u[k - 1])) / 0.1;
      cost += 10 * x[k] * x[k] + u[k] * u[k] + 0.5 * rate * rate;
    }
    assertThat(simulator.run().cost()).isCloseTo(cost, within(1e-9));
  }

  @Test
  void theWorstDisturbancePressesOnAMixedRowAndOnARate() {
    Design motor = Examples.design("mixed-bounds", "initial.state=[0, 0]");
    assertThat(new Simulator(motor, quick.withDisturbance(WORST)).run().mixed().margin())
        .isLessThan(new Simulator(motor, quick.withDisturbance(EXTREME)).run().mixed().margin());

    // The tank's nearest bound is above it. Its valve is closing until the push turns the level.
    Design tank = Examples.design("rate-limit");
    Adversary adversary = new Adversary(Rig.of(tank, Scenario.DEFAULT));
    double[] high = {1.5};
    adversary.aim(0, high, new double[] {55});
    assertThat(adversary.chosen().push().w()).containsExactly(0.002);
    adversary.aim(80, high, new double[] {55});
    assertThat(adversary.chosen().push().w()).as("the valve was opening").containsExactly(-0.002);
    adversary.aim(81, high, new double[] {54});
    assertThat(adversary.chosen().push().w()).containsExactly(0.002);
  }

  private static Disturbance.Recorded frost(int rows, int from, Problem problem) {
    Matrix d = Matrix.of(rows, 2, (k, j) -> k >= from && j == 0 ? -6 : 0);
    return new Disturbance.Recorded("frost", d.times(problem.disturbance().e().transpose()), d);
  }

  private double[] heater(Scenario scenario) {
    return Examples.column(new Simulator(room, scenario), step -> step.input(0));
  }

  @Test
  void aForecastIsSeenOneHorizonAheadAndItsLastRowHolds() {
    Scenario cold = quick.withDisturbance(frost(100, 70, room.problem()));
    double[] blind = heater(cold);
    double[] warned = heater(cold.withForecast(frost(100, 70, room.problem())));
    assertThat(Arrays.copyOf(warned, 70 - 44)).isEqualTo(Arrays.copyOf(blind, 70 - 44));
    assertThat(warned[70]).isGreaterThan(blind[70] + 0.1);
    assertThat(heater(cold.withForecast(frost(71, 70, room.problem())))).isEqualTo(warned);
  }

  @Test
  void aPreviewHeatsAheadOfTheTarget() {
    Scenario morning = quick.withDisturbance(ZERO).withTargets(Targets.NONE.from(60, 22));
    assertThat(heater(morning)[59]).isCloseTo(1.355, within(1e-3));
    assertThat(heater(morning.withPreview(true))[59]).isGreaterThan(1.5);
  }

  @Test
  void theErrorIsTheOutputsAndATargetOutOfReachNamesItsBound() {
    Design design = Examples.design("set-points", "plant.state_units=[m, m/s]");
    Simulator simulator =
        new Simulator(
            design,
            Scenario.DEFAULT
                .withSteps(200)
                .withDisturbance(ZERO)
                .withTargets(Targets.NONE.from(0, 2).from(20, -30)));
    RunSummary run = simulator.run();
    double[] errors = Examples.column(simulator, step -> step.state(0) - step.target(0));
    RunSummary.OutputError error = run.errors().get(0);
    assertThat(error.rms())
        .isCloseTo(Math.sqrt(Arrays.stream(errors).map(e -> e * e).sum() / 200), within(1e-9));
    assertThat(error.lasting()).isCloseTo(Arrays.stream(errors, 150, 200).sum() / 50, within(1e-9));
    assertThat(run.outOfReach())
        .singleElement()
        .satisfies(
            target -> {
              assertThat(target.step()).isEqualTo(20);
              assertThat(target.nearest().get(0)).isCloseTo(run.finalState().get(0), within(0.01));
              assertThat(target.least().get(0)).isCloseTo(target.nearest().get(0), within(1e-6));
            });
    assertThat(run.text())
        .containsPattern("position: RMS [\\d.]+ m,")
        .contains("by position >= -8");
  }

  @Test
  void aTargetThatTheRunHoldsIsNotCalledOutOfReach() {
    assertThat(ReachableTargets.of(room).nearest(22.6).stoppedBy()).isNotNull();
    Targets targets = Targets.NONE.from(0, 22.6).from(300, 23.5);
    RunSummary run =
        new Simulator(room, quick.withSteps(400).withDisturbance(ZERO).withTargets(targets)).run();
    assertThat(run.outOfReach()).extracting(RunSummary.OutOfReach::step).containsExactly(300L);
  }

  /** dx/dt = -x + u + d, where u is within 4 and d within 1. */
  private static Design lag(String... more) {
    Stream<String> keys =
        Stream.of(
            "plant={continuous: true, dt: 0.1, A: -1, B: 1}",
            "constraints={state: {min: -6, max: 6}, input: {min: -4, max: 4}}",
            "disturbance={continuous: true, E: [[1]], min: -1, max: 1}",
            "cost={Q: 10, R: 1}",
            "initial=null",
            "objective=expected",
            "bias.steps=3",
            "tracking={C: [[1]], weight: 100}");
    return Examples.design(
        "on-demand", Stream.concat(keys, Stream.of(more)).toArray(String[]::new));
  }

  @Test
  void aTargetThatOnlyTheLoadPutsOutOfReachIsNamedWithItsBound() {
    Design design = lag();
    Scenario free = quick.withDisturbance(ZERO).withTargets(Targets.NONE.from(0, 3.4));
    assertThat(new Simulator(design, free).run().outOfReach()).isEmpty();
    Matrix w = Matrix.of(100, 1, (k, j) -> Math.expm1(-0.1) * 0.9);
    RunSummary run =
        new Simulator(design, free.withDisturbance(new Disturbance.Recorded("load", w))).run();
    assertThat(run.outOfReach().get(0).nearest().get(0)).isCloseTo(3.1, within(0.02));
    assertThat(run.text()).contains("out of reach under this disturbance", "by u1 <= 4");
  }

  @Test
  void aSlowActuatorNarrowsTheTargetsThatAreSaidToBeWithinReach() {
    Design design =
        lag(
            "constraints={state: {min: -1.5, max: 1.5}, input_rate: {min: -0.1, max: 0.1}}",
            "actuator=ramp",
            "cost.rate=1",
            "horizon=6");
    Scenario far =
        quick.withSteps(400).withDisturbance(ZERO).withTargets(Targets.NONE.from(0, 1.15));
    RunSummary run = new Simulator(design, far).run();
    assertThat(run.finalState().get(0)).isLessThan(1);
    assertThat(run.outOfReach().get(0).nearest().get(0))
        .isCloseTo(run.finalState().get(0), within(0.15));
  }

  @Test
  void whatTheProblemCannotUseIsRefusedByName() {
    Problem plain = Examples.problem("set-points");
    assertThatThrownBy(() -> quick.withPreview(true).requireFit(plain))
        .hasMessageContaining("preview: needs a problem with 'objective: expected'");
    assertThatThrownBy(() -> quick.withForecast(frost(1, 0, room.problem())).requireFit(plain))
        .hasMessageContaining("forecast: needs");
    assertThatThrownBy(() -> quick.withVariant("random").requireFit(plain))
        .hasMessageContaining("plant.variants");
    assertThatThrownBy(() -> quick.withVariant("3").requireFit(uncertain.problem()))
        .hasMessageContaining("from 1 to 2");
    assertThatThrownBy(() -> quick.withVariant("0"))
        .hasMessageContaining("a number from 1, or random");
  }

  @Test
  void aSoakPlaysEveryVariantAndTheWorstLosses() {
    Soak soak =
        Soak.run(
            new TreeMap<>(Map.of("a", uncertain, "b", Examples.design("lossy-link"))),
            quick.withSteps(300),
            SynthesisOptions.DEFAULT);
    assertThat(soak.faults()).isEmpty();
    assertThat(soak.runs())
        .extracting(Soak.Run::variant)
        .containsExactly(0, 0, 1, 1, 2, 2, -1, -1, 0, 0);
    RunSummary worst = soak.runs().get(9).summary();
    assertThat(worst.link().losses()).isBetween(worst.sends() / 5, worst.sends() / 5 + 2);
  }
}
