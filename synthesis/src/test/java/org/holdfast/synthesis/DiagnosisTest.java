package org.holdfast.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.holdfast.synthesis.Plants.box;
import static org.holdfast.synthesis.Plants.matrix;
import static org.holdfast.synthesis.Plants.network;
import static org.holdfast.synthesis.Plants.paper;
import static org.holdfast.synthesis.Plants.rigid;

import java.time.Duration;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.ProblemBuilder;
import org.holdfast.synthesis.Diagnosis.Cause;
import org.junit.jupiter.api.Test;

class DiagnosisTest {
  private static Diagnosis impossible(ProblemBuilder problem, Cause cause) {
    Outcome outcome = Synthesizer.synthesize(problem.build());
    assertThat(outcome).isInstanceOf(Outcome.Impossible.class);
    Diagnosis why = ((Outcome.Impossible) outcome).diagnosis();
    assertThat(why.cause()).isEqualTo(cause);
    return why;
  }

  private static Diagnosis gaveUp(ProblemBuilder problem, SynthesisOptions options, Cause cause) {
    Outcome outcome = Synthesizer.synthesize(problem.build(), options);
    assertThat(outcome).isInstanceOf(Outcome.GaveUp.class);
    Diagnosis why = ((Outcome.GaveUp) outcome).diagnosis();
    assertThat(why.cause()).isEqualTo(cause);
    return why;
  }

  private static ProblemBuilder pushedBy(double radius) {
    return paper().disturbance(Problem.Disturbance.of(box(radius, radius)));
  }

  @Test
  void intervalOrHorizonBelowThePeriod() {
    assertThat(impossible(paper().network(network(3, 2, 0)), Cause.INTERVAL_BELOW_PERIOD).message())
        .contains("H = 2", "M = 3");
    assertThat(impossible(paper().horizon(2), Cause.HORIZON_BELOW_PERIOD).numbers())
        .containsEntry("period", 3.0);
  }

  @Test
  void aHoldOfHalfAPeriodWithinHCannotBeStabilised() {
    double c = Math.cos(Math.PI / 5);
    double s = Math.sin(Math.PI / 5);
    Problem.Plant spring = Problem.Plant.of(matrix(2, c, s, -s, c), matrix(2, 1 - c, s));
    assertThat(impossible(paper().plant(spring), Cause.NOT_STABILIZABLE).message())
        .contains("held for 5 steps");
  }

  @Test
  void aGivenGainThatIsUnstableForOneInterval() {
    Diagnosis why = impossible(paper().tube(rigid(matrix(1, -5, -6), null)), Cause.GAIN_UNSTABLE);
    assertThat(why.message()).contains("every 5 steps");
    impossible(paper().tube(rigid(matrix(1, 0, 0), null)), Cause.GAIN_UNSTABLE);
  }

  @Test
  void aGivenGainThatOnlySwitchingMakesUnstable() {
    Matrix gain = matrix(1, -14, -3.8);
    ProblemBuilder problem = paper().network(network(3, 5, 0)).tube(rigid(gain, null));
    Diagnosis why = impossible(problem, Cause.GAIN_UNSTABLE);
    assertThat(why.numbers()).containsKey("interval_2");
    Matrix cycle = Matrix.identity(2);
    for (int k = 1; why.numbers().containsKey("interval_" + k); k++) {
      double t = 0.1 * why.numbers().get("interval_" + k);
      cycle = matrix(2, 1, t, 0, 1).plus(matrix(2, t * t / 2, t).times(gain)).times(cycle);
    }
    double half = (cycle.get(0, 0) + cycle.get(1, 1)) / 2;
    double determinant = cycle.get(0, 0) * cycle.get(1, 1) - cycle.get(0, 1) * cycle.get(1, 0);
    double radius = Math.abs(half) + Math.sqrt(half * half - determinant);
    assertThat(why.numbers().get("growth")).isGreaterThan(1).isCloseTo(radius, within(1e-9));
  }

  @Test
  void theDisturbanceAloneCountsTheDelayToo() {
    Diagnosis why = impossible(pushedBy(2), Cause.DISTURBANCE_EXCEEDS_BOUND);
    assertThat(why.message())
        .contains("whatever the gain", "a back-off of 12 from position <= 8, which is only 8");
    Diagnosis delayed =
        impossible(pushedBy(1).network(network(3, 5, 2)), Cause.DISTURBANCE_EXCEEDS_BOUND);
    assertThat(delayed.numbers().get("taken")).isCloseTo(7 + 0.1 * 21, within(1e-9));
  }

  @Test
  void aGivenGainsTubeIsANoButAFailedSearchIsNot() {
    ProblemBuilder sluggish = paper().tube(rigid(matrix(1, -0.01, -0.1), null));
    assertThat(impossible(sluggish, Cause.TUBE_EXCEEDS_BOUND).message()).contains("position");
    Diagnosis why = gaveUp(pushedBy(0.6), SynthesisOptions.DEFAULT, Cause.NO_GAIN_FOUND);
    assertThat(why.numbers().get("share")).isBetween(1.4, 1.5);
  }

  @Test
  void noGainSuitsEveryIntervalOfAFastUnstablePlant() {
    ProblemBuilder runaway =
        paper()
            .plant(Problem.Plant.of(matrix(2, 1.6, 0, 0, 0.5), matrix(2, 1, 0)))
            .disturbance(Problem.Disturbance.of(box(1e-4, 1e-4)));
    Problem.Plant flipping = Problem.Plant.of(matrix(2, -1.6, 0, 0, 0.5), matrix(2, 1, 0));
    assertThat(Synthesizer.synthesize(runaway.build())).isInstanceOf(Outcome.Designed.class);
    assertThat(
            gaveUp(runaway.plant(flipping), SynthesisOptions.DEFAULT, Cause.NO_GAIN_FOUND)
                .message())
        .contains("H = 5", "predictive");
  }

  @Test
  void anOutputThatMissesAMode() {
    Problem.Output velocity = new Problem.Output(matrix(1, 0, 1), box(0.01));
    assertThat(impossible(paper().output(velocity), Cause.NOT_DETECTABLE).message())
        .contains("position");
  }

  @Test
  void anOperatingPointOnABound() {
    Halfspaces pushOnly = Halfspaces.box(new double[] {0}, new double[] {15});
    assertThat(
            gaveUp(paper().inputBounds(pushOnly), SynthesisOptions.DEFAULT, Cause.NO_TERMINAL_SET)
                .message())
        .contains("force >= 0");
  }

  @Test
  void theFacetLimitSuggestsGrowingTubes() {
    ProblemBuilder exact = paper().tube(rigid(null, 1e-4));
    Diagnosis why = gaveUp(exact, SynthesisOptions.DEFAULT.withFacetLimit(20), Cause.FACET_LIMIT);
    assertThat(why.message()).contains("20 facets", "tube.kind: growing");
  }

  @Test
  void theTimeLimitAndAnInterruptBothEndTheWork() {
    gaveUp(paper(), SynthesisOptions.DEFAULT.withTimeLimit(Duration.ofNanos(1)), Cause.TIME_LIMIT);
    Thread.currentThread().interrupt();
    try {
      gaveUp(paper(), SynthesisOptions.DEFAULT, Cause.TIME_LIMIT);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void anUnboundedDisturbanceIsBadInput() {
    Problem open = pushedBy(Double.POSITIVE_INFINITY).build();
    assertThatThrownBy(() -> Synthesizer.synthesize(open))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("disturbance: must be bounded");
  }
}
