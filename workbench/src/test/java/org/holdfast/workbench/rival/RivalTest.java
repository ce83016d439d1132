package org.holdfast.workbench.rival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holdfast.workbench.simulation.Disturbance.Pattern.ZERO;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.workbench.geometry.SaturatingActuator;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.Examples;
import org.holdfast.workbench.simulation.Losses;
import org.holdfast.workbench.simulation.RunSummary;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;
import org.holdfast.workbench.simulation.Targets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RivalTest {
  private static final Design ROOM = Examples.design("room");

  private static Simulator week() throws IOException {
    Disturbance weather =
        Disturbance.read(Examples.file("room").resolveSibling("weather.csv"), ROOM.problem());
    return new Simulator(ROOM, Scenario.DEFAULT.withSteps(2016).withDisturbance(weather));
  }

  private static RivalSetup contest(Design design, double period) {
    return new RivalSetup(PlanningModel.of(design), period);
  }

  private static RunSummary only(Rival rival, Simulator simulator, long sends, double margin) {
    return rival.against(simulator, new long[] {sends}, margin).runs().get(0);
  }

  @Test
  void thePiIsAsGoodAsAWellTunedOneAndAMarginCostsItSomething() throws IOException {
    RunSummary careful = only(Rival.PI, week(), 200, 2);
    assertThat(careful.sends()).isEqualTo(200);
    assertThat(careful.violations()).isZero();
    assertThat(careful.errors().get(0).rms()).isBetween(0.057, 0.078);
    assertThat(only(Rival.PI, week(), 200, 1.4).errors().get(0).rms())
        .isLessThan(careful.errors().get(0).rms() - 0.005);
  }

  @Test
  void noPointOfAFineGridBeatsTheTunedLqr() throws IOException {
    Simulator week = week();
    double tuned = only(Rival.LQR_FOR_ERROR, week, 200, 2).errors().get(0).rms();
    RivalSetup contest = contest(ROOM, 2016 / 200.0);
    LawFamily family = new ClippedLqr(contest);
    SaturatingActuator actuator = SaturatingActuator.of(Lowering.of(ROOM));
    double best = Double.POSITIVE_INFINITY;
    for (double factor = -2; factor <= 4; factor += 0.25) {
      for (double steps = 0; steps <= 2; steps += 0.125) {
        double[] point = {factor, steps};
        if (family.law(point, actuator.unbounded()).hasMargin(2)) {
          best =
              Math.min(
                  best, week.run(family.law(point, actuator), 2016, 200).errors().get(0).rms());
        }
      }
    }
    assertThat(tuned).isBetween(0.8 * best, 1.01 * best);
  }

  /**
   * Under u = -k x, x⁺ = x + g u is stable for g k &lt; 2 at once, and for g k &lt; 1 a step late.
   */
  @ParameterizedTest
  @CsvSource({"0, 1, 2", "1, 1, 1", "0, 4, 0.5"})
  void theGainMarginIsThatOfTheSampledLoop(int delay, int period, double critical) {
    Design integrator =
        Examples.design(
            "on-demand",
            "plant={A: 1, B: 1}",
            "constraints={state: {min: -9, max: 9}}",
            "disturbance={min: -0.1, max: 0.1}",
            "cost={Q: 1, R: 1}",
            "initial={state: [0]}",
            "network.delay=" + delay);
    RivalSetup contest = contest(integrator, period);
    PeriodicLaw law =
        new PeriodicLaw(contest, SaturatingActuator.of(Lowering.of(integrator)).unbounded()) {
          private double state;

          @Override
          String describe() {
            return "a gain of 0.25";
          }

          @Override
          void observe(double[] measured, double[] lastInput, double[] target) {
            state = measured[0];
          }

          @Override
          double[] command(List<double[]> inputs, double[] target, int hold) {
            return new double[] {-0.25 * state};
          }
        };
    assertThat(law.hasMargin(0.99 * critical / 0.25)).isTrue();
    assertThat(law.hasMargin(1.01 * critical / 0.25)).isFalse();
  }

  @Test
  void thePiDoesNotWindUpAtItsBound() {
    // 3 kW cannot hold 60 degrees. A wound-up integral would keep the heater on long after.
    Scenario scenario =
        Scenario.DEFAULT
            .withSteps(400)
            .withDisturbance(ZERO)
            .withTargets(Targets.NONE.from(0, 60).from(300, 21));
    PeriodicLaw law =
        Pi.wirings(contest(ROOM, 10), false)
            .get(0)
            .law(new double[] {0, 0}, SaturatingActuator.of(Lowering.of(ROOM)));
    List<Double> heater = new ArrayList<>();
    new Simulator(ROOM, scenario)
        .run(
            (measured, last, target, hold) -> {
              heater.add(1.355 + last[0]);
              return law.step(measured, last, target, hold);
            },
            400,
            40);
    assertThat(heater.get(299)).isCloseTo(3, within(1e-12));
    assertThat(heater.get(302)).isLessThan(1);
  }

  @Test
  void aRivalMeetsTheSameRateNoiseAndLossesAndKeepsTheTrafficRule() {
    RunSummary valve =
        only(Rival.LQR, new Simulator(Examples.design("rate-limit"), Scenario.DEFAULT), 30, 2);
    assertThat(valve.rates().margin()).isCloseTo(0, within(1e-9));
    assertThat(valve.rates().violations()).isZero();

    Simulator lossy =
        new Simulator(
            Examples.design("lossy-link"), Scenario.DEFAULT.withLosses(Losses.Within.WORST));
    RunSummary greedy = lossy.run((measured, last, target, hold) -> new double[] {99}, 100, 100);
    assertThat(greedy.sends()).isEqualTo(36);
    assertThat(greedy.link().losses()).isEqualTo(8);
    assertThat(greedy.forbiddenSends() + greedy.inputs().violations()).isZero();

    Simulator noisy =
        new Simulator(
            Examples.design("output-feedback", "initial={state: [0, 0]}"),
            Scenario.DEFAULT.withDisturbance(ZERO).withNoise(Disturbance.Pattern.EXTREME));
    Set<Double> readings = new LinkedHashSet<>();
    noisy.run(
        (measured, last, target, hold) -> {
          readings.add(measured[0]);
          return last;
        },
        100,
        30);
    assertThat(readings).hasSize(2);
  }

  @Test
  void withAnObserverAndADelayTheLqrStillRemovesALoad() {
    Design servo = Examples.design("servo");
    Matrix load = Matrix.of(300, 1, (k, j) -> 3.5);
    Scenario scenario =
        Scenario.DEFAULT
            .withSteps(300)
            .withTargets(Targets.NONE.from(0, 0.2))
            .withDisturbance(
                new Disturbance.Recorded(
                    "load", load.times(servo.problem().disturbance().e().transpose()), load));
    PeriodicLaw law =
        new ClippedLqr(contest(servo, 3))
            .law(new double[] {0, 1}, SaturatingActuator.of(Lowering.of(servo)));
    assertThat(new Simulator(servo, scenario).run(law, 300, 100).errors().get(0).lasting())
        .isCloseTo(0, within(5e-4));
  }

  @Test
  void aPlantThatNoPiSuitsIsNamedAsSuch() {
    Simulator paper =
        new Simulator(
            Examples.design(
                "double-integrator", "output={C: [[1, 0]], noise: {min: -0.01, max: 0.01}}"),
            Scenario.DEFAULT);
    Rival.Showing showing = Rival.PI.against(paper, new long[] {30}, 2);
    assertThat(showing.runs()).isEmpty();
    assertThat(showing.note()).contains("A PI makes no sense here", "no setting tried is stable");
    assertThat(Pi.obstacle(contest(Examples.design("batch-reactor"), 3)))
        .contains("one output for each input");
  }
}
