package org.holdfast.workbench.answers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.synthesis.Diagnosis.Cause;
import org.holdfast.synthesis.Outcome;
import org.holdfast.synthesis.SynthesisOptions;
import org.holdfast.synthesis.Synthesizer;
import org.holdfast.synthesis.proof.Verifier;
import org.holdfast.workbench.simulation.Scenario;
import org.holdfast.workbench.simulation.Simulator;
import org.holdfast.workbench.simulation.Targets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A refusal comes at once where it can, and blames what is at fault. */
class TrueCauseTest {
  /**
   * A lag whose output drifts further than the valve may answer. An observer follows it closely.
   */
  private static final Asked VALVE =
      new Asked(
          """
          plant: {A: [[1, 1, -0.01], [-0.08, 0.56, 0.08], [0, 0, 0.99]], B: [[-2.2], [-0.5], [0]]}
          constraints: {state: {min: [-4.5, null, null], max: [4.5, null, null]}, input: {min: -0.3, max: 0.3}}
          disturbance: {E: [[1], [0], [1]], min: -0.31, max: 0.31}
          output: {C: [[1, 0, 0]], noise: {min: -0.5, max: 0.5}}
          cost: {Q: [0.01, 0, 0], R: 0.03}
          network: {bucket: {rate: 1, cost: 5, size: 15}}
          horizon: 20
          tube: {kind: growing}
          """);

  private static final Asked CART =
      new Asked(
          """
          plant: {A: [[1, 0.1], [0, 1]], B: [[0.005], [0.1]]}
          constraints: {state: {min: -8, max: 8}, input: {min: -15, max: 15}}
          disturbance: {min: -0.01, max: 0.01}
          cost: {Q: 1, R: 1}
          network: {bucket: {rate: 1, cost: 2, size: 4}}
          horizon: 6
          tube: {kind: growing}
          """);

  private static final String LARGE =
      "plant={A: 0.5*eye(4), B: \"0.1*ones(4, 32)\"}; network.bucket={rate: 1, cost: 1, size: 1}"
          + "; constraints.soft={min: -1, max: 1, weight: 10}";

  @ParameterizedTest
  @ValueSource(strings = {"", "output=null"})
  void aValveThatIsTooSmall(String option) {
    assertThat(VALVE.refusal(option).message())
        .contains("Without constraints.input", "from u1 <= 0.3")
        .doesNotContain("No observer gain");
  }

  @Test
  void aSensorThatIsTooNoisy() {
    assertThat(CART.refusal("output={C: [[1, 0]], noise: {min: -9, max: 9}}").message())
        .contains("No observer gain", "With the whole state measured the share would be about 0.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "constraints.state.max=[0.015, 8]",
        "constraints.mixed={state: [[1, 0]], input: [[0]], max: 0.015}"
      })
  void aDisturbanceThatAloneBreaksARowOnTheState(String row) {
    assertThat(CART.refusal(row).cause()).isEqualTo(Cause.DISTURBANCE_EXCEEDS_BOUND);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "network.loss={in_a_row: 1}", "tracking={C: \"eye(4)\", weight: 1}"})
  void aControllerPastItsLimitIsRefusedBeforeAnyWork(String option) {
    SynthesisOptions noTime = SynthesisOptions.DEFAULT.withTimeLimit(Duration.ofNanos(1));
    assertThatThrownBy(
            () -> Synthesizer.synthesize(CART.problem(LARGE, option, "horizon=200"), noTime))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("horizon", "512");
    assertThat(Synthesizer.synthesize(CART.problem(LARGE, option, "horizon=180"), noTime))
        .isInstanceOf(Outcome.GaveUp.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "tube.kind=rigid", "objective=expected"})
  void whatCannotRestElsewhereIsHeldWhereItIs(String option) {
    Design design = CART.design(option, "tracking={C: [[0, 1]], weight: 100}");
    Scenario asked = Scenario.DEFAULT.withSteps(40).withTargets(Targets.NONE.from(0, 1));
    assertThat(Asked.runsWell(design, asked).finalState().get(1)).isBetween(-0.1, 0.1);
  }

  @Test
  void aProvedDesignThatDoublesCannotHoldIsRefusedByName() {
    String text = CART.design("tracking={C: [[1, 0]], weight: 123.5}").toJson();
    Design heavy = Design.fromJson(text.replace("123.5", "1.0E308"));
    assertThat(Verifier.verify(heavy).holds()).isTrue();
    assertThatThrownBy(
            () -> new Simulator(heavy, Scenario.DEFAULT.withTargets(Targets.NONE.from(0, 1))).run())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("problem.tracking");
  }
}
