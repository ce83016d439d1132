package org.holdfast.workbench.answers;

import static org.assertj.core.api.Assertions.assertThat;

import org.holdfast.runtime.model.Design;
import org.holdfast.synthesis.Diagnosis;
import org.holdfast.synthesis.Diagnosis.Cause;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Targets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bounds through the operating point give a design that works, or a refusal that names them. */
class OneSidedBoundsTest {
  private static final Asked TANK =
      new Asked(
          """
          plant: {A: [[0.7]], B: [[0.14]]}
          constraints: {state: {min: 0, max: 5}, input: {min: 0, max: 10}}
          disturbance: {min: 0, max: 0}
          cost: {Q: 1, R: 0.02}
          network: {bucket: {rate: 1, cost: 3, size: 6}}
          horizon: 8
          tube: {kind: growing}
          tracking: {C: [[1]], weight: 100}
          """);

  private static final String TWO = "plant.A=[[0.6, 0.1], [0.07, 0.5]]; tracking.C=[[1, 0]]; ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "constraints.state.min=-5",
        "constraints.input.min=-10",
        "network.delay=2",
        "network.loss={in_a_row: 1}",
        "objective=expected",
        "actuator=ramp; cost.rate=0.1",
        "constraints.input_rate={min: -3, max: 3}",
        "constraints.mixed={state: [[0.3]], input: [[0.07]], min: 0, max: 4}",
        "operating_point={state: [-1.3], input: [1.3]}; constraints.state.min=-1.3; constraints.input.min=1.3",
        TWO + "plant.B=[[0.3], [0.7]]",
        TWO + "plant.B=[[0.3, 0], [0.05, 0.7]]"
      })
  void setPointsAreFollowedUpToTheBoundAndNoFurther(String option) {
    Design design = TANK.design(option);
    double rest = design.problem().operatingPoint().state().get(0);
    Scenario up = Scenario.DEFAULT.withSteps(60).withTargets(Targets.NONE.from(0, rest + 1));
    assertThat(Asked.runsWell(design, up).finalState().get(0) - rest).isBetween(0.99, 1.01);
    Scenario back = up.withTargets(up.targets().from(20, rest - 1));
    assertThat(Asked.runsWell(design, back).finalState().get(0) - rest).isBetween(-1e-9, 0.01);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tube.kind=rigid",
        "output={C: [[1]], noise: {min: -0.1, max: 0.1}}",
        "disturbance.max=0.01",
        "disturbance.max=0.01; network.loss={in_a_row: 1}",
        "tube.kind=rigid; operating_point={state: [0.7], input: [0.1]}; constraints.state.min=-5; constraints.input.min=-5; constraints.mixed={state: [[1]], input: [[1]], max: 0.8}"
      })
  void whereNoneWorksTheBoundIsNamed(String option) {
    Diagnosis why = TANK.refusal(option);
    assertThat(why.cause()).isEqualTo(Cause.NO_TERMINAL_SET);
    assertThat(why.message()).contains("no room at the operating point");
  }

  private static final String FILLING = "disturbance.max=0.01; cost.R=10; ";

  @Test
  void aDisturbanceMayPushAwayFromTheBound() {
    Design design = TANK.design(FILLING + "constraints.input.min=-10");
    Scenario down =
        Scenario.DEFAULT
            .withSteps(60)
            .withDisturbance(Disturbance.Pattern.WORST)
            .withTargets(Targets.NONE.from(0, 1).from(20, -1));
    assertThat(Asked.runsWell(design, down).finalState().get(0)).isBetween(-1e-9, 0.05);
  }

  @Test
  void theBoundThatIsPassedIsTheOneThatIsNamed() {
    assertThat(TANK.refusal(FILLING).message()).contains("u1 >= 0 leaves no room");
    assertThat(TANK.refusal(FILLING + "constraints.input.min=-1e-6").message())
        .contains("from u1 >= -")
        .doesNotContain("no room");
  }
}
