package org.holdfast.workbench.answers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.synthesis.repair.Starts;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A start on a bound gets the same answer however the bound was written. */
class StartOnABoundTest {
  private static final Asked LAG =
      new Asked(
          """
          plant: {A: [[0.5, 0.1], [0, 0.6]], B: [[1], [0.5]]}
          constraints: {state: {min: -2, max: 2}, input: {min: -1, max: 1}}
          disturbance: {min: -0.01, max: 0.01}
          cost: {Q: 1, R: 1}
          network: {bucket: {rate: 1, cost: 2, size: 4}}
          horizon: 6
          initial: {state: [1, 0.2]}
          """);

  /** In doubles, 0.1 + 0.2 exceeds 0.3. */
  private static final List<String> FORMS =
      List.of(
          "constraints.state={min: -2, max: [1, 2]}",
          "constraints.state={A: [[0.1, 1], [-1, 0], [1, 0], [0, -1]], b: [0.3, 2, 2, 2]}",
          "constraints.mixed={state: [[-3, 0]], input: [[0]], min: -3}",
          "constraints.mixed={state: [[0.1, 1]], input: [[0]], max: 0.3}");

  private static final List<String> TUBES = List.of("tube.kind=rigid", "tube.kind=growing");
  private static final Scenario WORST =
      Scenario.DEFAULT.withSteps(12).withDisturbance(Disturbance.Pattern.WORST);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "network.delay=2",
        "constraints.input_rate={min: -0.5, max: 0.5}; initial.input=[-1]",
        "actuator=ramp; cost.rate=0.1; constraints.input_rate={min: -1, max: 1}; initial.input=[-1]"
      })
  void itIsAccepted(String option) {
    for (String tube : TUBES) {
      FORMS.forEach(form -> Asked.runsWell(LAG.design(tube, option, form), WORST));
      Asked.runsWell(
          LAG.design(tube, option, "constraints.mixed={state: [[1, 0]], input: [[0.5]], max: 1}"),
          WORST);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{state: [[0.7, 0]], input: [[0]], max: 70928.41}",
        "{state: [[-3, 0]], input: [[0]], min: -303978.9}",
        "{state: [[0.1, 1]], input: [[0]], max: 10132.83}"
      })
  void itSurvivesItsSubtractionFromALargeOperatingPoint(String row) {
    String far =
        "operating_point={state: [101325.3, 0], input: [0]}; initial.state=[101326.3, 0.2]"
            + "; constraints.state={min: [101323.3, -2], max: [101327.3, 2]}";
    TUBES.forEach(tube -> Asked.runsWell(LAG.design(tube, far, "constraints.mixed=" + row), WORST));
  }

  @Test
  void aStartJustBeyondItIsToldWhichBoundItBreaks() {
    for (String form : FORMS) {
      assertThat(Starts.explain(LAG.design(form, "initial.state=[1.000000001, 0.2]")).message())
          .containsPattern("it breaks the bound .*x1");
    }
    String late =
        "network.delay=1; initial.input=[0.5]; constraints.mixed={state: [[1, 0]], input: [[1]], max: 1}";
    assertThat(Starts.explain(LAG.design(late)).message())
        .containsPattern("it breaks the bound .*u1");
  }

  @Test
  void anObserverCannotKnowThatItHolds() {
    String sensor = "tube.kind=growing; output={C: [[1, 0]], noise: {min: -0.01, max: 0.01}}";
    for (String form : FORMS) {
      assertThat(Starts.explain(LAG.design(sensor, form)).message())
          .contains("than the observer's error");
    }
  }

  @Test
  void aFirstInputThatOnlyRoundingPutsOutsideIsToldSo() {
    String two =
        "plant.B=[[1, 0], [0, 1]]; constraints.input={A: [[1, 1]], b: [0.3]}; initial.input=[0.1, 0.2]";
    assertThatThrownBy(() -> LAG.design(two))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("rounded to binary");
  }
}
