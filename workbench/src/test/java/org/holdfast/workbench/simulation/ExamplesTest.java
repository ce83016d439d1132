package org.holdfast.workbench.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holdfast.workbench.simulation.Disturbance.Pattern.EXTREME;
import static org.holdfast.workbench.simulation.Disturbance.Pattern.WORST;

import org.holdfast.runtime.Controller;
import org.holdfast.runtime.model.Design;
import org.holdfast.synthesis.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the examples are there to show, from the problem file to the closed loop. */
class ExamplesTest {
  private static RunSummary run(Design design, Disturbance disturbance, int steps) {
    return new Simulator(design, Scenario.DEFAULT.withDisturbance(disturbance).withSteps(steps))
        .run();
  }

  @ParameterizedTest
  @EnumSource(names = {"ZERO", "UNIFORM", "EXTREME", "BURSTY"})
  void thePapersExampleEndsInItsTubeWithFewerSendsThanThePaper(Disturbance.Pattern disturbance) {
    RunSummary run = run(Examples.design("double-integrator"), disturbance, 100);
    assertThat(run.faults()).isEmpty();
    assertThat(run.endsInTube()).isTrue();
    assertThat(run.longestInterval()).isLessThanOrEqualTo(5);
    assertThat(run.sends()).isLessThan(34);
  }

  /** The worst disturbance uses up most of the tightening, so a missing part of it would show. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "double-integrator",
        "on-demand",
        "predictive-actuator",
        "output-feedback",
        "delay"
      })
  void everyVariationKeepsAnActiveBound(String name) {
    Outcome.Designed designed =
        Examples.designed(
            name,
            "constraints.state.min=[-8, -2.6]",
            "initial.state=[2.5, 0]",
            "cost.Q=[300, 1]",
            "horizon=18");
    assertThat(new Controller(designed.design()).canStart(new double[] {2.5, 0})).isTrue();
    double taken = designed.summary().shares().bounds().get(3).taken();
    RunSummary worst = run(designed.design(), WORST, 100);
    assertThat(worst.faults()).isEmpty();
    assertThat(worst.states().slack().get(3)).isBetween(0.0, taken / 2);
    assertThat(run(designed.design(), EXTREME, 500).faults()).isEmpty();
  }

  @Test
  void thePredictiveActuatorNeedsASmallerTubeAtTenSteps() {
    double predictive = Examples.designed("predictive-actuator").summary().share();
    double holding = Examples.designed("predictive-actuator", "actuator=hold").summary().share();
    assertThat(predictive).isLessThan(holding).isLessThan(0.077);
  }

  @Test
  void aTargetIsReachedAndOneBeyondTheBoundsGivesTheNearestSafePlace() {
    Design design = Examples.design("set-points");
    Scenario scenario =
        Scenario.DEFAULT.withDisturbance(WORST).withTargets(Targets.NONE.from(0, 5));
    assertThat(new Simulator(design, scenario).run().finalState().get(0))
        .isCloseTo(5, within(0.37));
    RunSummary beyond =
        new Simulator(design, scenario.withSteps(200).withTargets(scenario.targets().from(30, -90)))
            .run();
    assertThat(beyond.faults()).isEmpty();
    assertThat(beyond.finalState().get(0)).isBetween(-8.0, -7.7);
  }

  @Test
  void theQuadrotorKeepsItsBoundsWithSaturatedMotors() {
    RunSummary run = run(Examples.design("quadrotor"), EXTREME, 1000);
    assertThat(run.faults()).isEmpty();
    assertThat(run.inputs().margin()).isBetween(0.0, 1e-3);
  }
}
