package org.holdfast.workbench.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.holdfast.workbench.problem.Problems.job;
import static org.holdfast.workbench.problem.Problems.with;

import java.io.IOException;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Link;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.runtime.model.Vec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys that the reader works out: limits, links, variants, and bounds of every kind. */
class OptionKeysTest {
  @Test
  void thirtySendsADayBecomeABucket() throws IOException {
    Problem room = job("room");
    assertThat(room.network().rule()).isEqualTo(new TokenBucket(5, 51, 138));
    assertThat(job("room", "network.limit.per=288")).isEqualTo(room);
    assertThat(job("room", "network.limit.per=1day", "plant.dt=5 min")).isEqualTo(room);
    assertThat(job("room", "network.limit.per=86101 s")).as("rounded up").isEqualTo(room);
    assertThat(room.margin()).isEqualTo(Vec.of(0.001, 0.0001));
    assertThat(room.labels().disturbances()).containsExactly("outside", "sun");
    assertThat(room.biasSteps()).isEqualTo(3);
    assertThat(room.objective()).isEqualTo(Problem.Objective.EXPECTED);
  }

  @Test
  void aTimeOfWholeStepsIsNotRoundedUp() {
    assertThat(with("plant.dt=0.01", "network.limit={sends: 2, per: 70 ms, burst: 2}"))
        .isEqualTo(with("plant.dt=0.01", "network.limit={sends: 2, per: 7, burst: 2}"));
  }

  @Property(tries = 200, seed = "1")
  void theGreediestSenderKeepsTheLimitAndGetsItsBurst(
      @ForAll @IntRange(min = 1, max = 40) int sends,
      @ForAll @IntRange(min = 1, max = 200) int per,
      @ForAll @IntRange(min = 1, max = 6) int burst) {
    Assume.that(burst <= sends);
    TrafficRule rule =
        with("network.limit={sends: %d, per: %d, burst: %d}".formatted(sends, per, burst))
            .network()
            .rule();
    int sent = 0;
    int level = rule.idle();
    for (int k = 0; k < per; k++) {
      boolean send = rule.next(level, true) != TrafficRule.FORBIDDEN;
      assertThat(send || k >= burst).isTrue();
      level = rule.next(level, send);
      sent += send ? 1 : 0;
    }
    assertThat(sent).isLessThanOrEqualTo(sends);
  }

  @Test
  void aContinuousDisturbanceIsHeldAsTheInputIsUnderEachVariant() throws IOException {
    Problem servo = job("servo", "plant.variants=[{A: [0 1; 0 -5]}]", "plant.variants[2].B=[0; 6]");
    assertThat(servo.disturbance().e().get(1, 0)).isCloseTo(-Math.expm1(-0.04) / 4, within(1e-17));
    Problem.Variant damped = servo.variants().get(0);
    assertThat(damped.a().get(1, 1)).isCloseTo(Math.exp(-0.05), within(1e-15));
    assertThat(damped.e().get(1, 0)).isCloseTo(-Math.expm1(-0.05) / 5, within(1e-17));
    assertThat(damped.b().get(1, 0)).isCloseTo(12 * damped.e().get(1, 0), within(1e-16));
    assertThat(servo.variants().get(1))
        .isEqualTo(
            new Problem.Variant(
                servo.plant().a(), servo.plant().b().times(0.5), servo.disturbance().e()));
  }

  @Test
  void aLinkIsThereWherePacketsAreLostOrTheirDelayVaries() throws IOException {
    Problem radio = job("servo-radio");
    assertThat(radio.link()).isEqualTo(new Link(2, null, 1, 4));
    assertThat(radio.network().delay()).isEqualTo(3);
    assertThat(with("network.loss={lost: 2, of: 10}", "network.ack=None").link())
        .isEqualTo(new Link(null, new Link.LossWindow(2, 10), 0, null));
    assertThat(with("network.delay=1", "network.delay.max=2").link())
        .isEqualTo(new Link(null, null, 1, 3));
    assertThat(with("network.delay={min: 2, max: 2}")).isEqualTo(with("network.delay=2"));
    assertThat(job("servo-radio", "network.delay=3", "network.loss=null", "horizon=18").link())
        .isNull();
  }

  @Test
  void mixedBoundsBecomeRowsOnStateAndInput() {
    assertThat(
            with("constraints.mixed={state: [1 2; 0 1], input: [3; 4], min: [-5, null], max: 6}")
                .mixedBounds())
        .isEqualTo(
            Halfspaces.of(
                3, new double[][] {{1, 2, 3}, {-1, -2, -3}, {0, 1, 4}}, new double[] {6, 5, 6}));
    assertThat(with("constraints.mixed={input: 2, max: 1}").mixedBounds().a())
        .isEqualTo(Matrix.of(new double[][] {{0, 0, 2}}));
  }

  @ParameterizedTest
  @CsvSource({"7, 7, 7, 7", "[1 2 3], 1, 2, 3", "[4 5], 4, 4, 5"})
  void aSoftWeightIsForAllForEachRowOrForEachState(String weight, double a, double b, double c) {
    Problem problem =
        with(
            "tube.kind=growing",
            "constraints.soft={min: [-1, null], max: 2}",
            "constraints.soft.weight=" + weight);
    assertThat(problem.softBounds().weights()).isEqualTo(Vec.of(a, b, c));
  }

  @Test
  void aRampsGainAlsoReadsTheLastInput() throws IOException {
    Problem cruise = job("cruise", "tube.gain=[1 2 3 4]");
    assertThat(cruise.tube().gain().columns()).isEqualTo(4);
    assertThat(cruise.inputRate().b()).isEqualTo(Vec.of(2.5, 2.5));
    assertThat(cruise.rateWeight()).isEqualTo(Matrix.diagonal(1));
  }

  @Test
  void physicalMarksReachSetsSidesAndEntries() {
    var labels = with("constraints.physical=[Input, state.min, Velocity]").labels();
    assertThat(labels.isPhysical("constraints.input.max.u1")).isTrue();
    assertThat(labels.isPhysical("constraints.state.min.position")).isTrue();
    assertThat(labels.isPhysical("constraints.state.max.velocity")).isTrue();
    assertThat(labels.isPhysical("constraints.state.max.position")).isFalse();
    assertThat(labels.isPhysical("constraints.input_rate.max.u1")).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1e19", "1e20", "1e30", "1.7976931348623157e308"})
  void aHugeBoundIsNoBound(String huge) {
    assertThat(with("constraints.state.min[2]=-" + huge)).isEqualTo(with());
    assertThat(with("constraints.input={A: [1; -1; 1], b: [15, 15, " + huge + "]}"))
        .isEqualTo(with());
    assertThat(
            with("constraints.input_rate.max=" + huge, "constraints.mixed={input: 1, max: 1e20}"))
        .isEqualTo(with());
  }

  @Test
  void aHugeBoundIsKeptWhereItMayBeMeant() {
    assertThat(with("constraints.input={A: 1e25, b: 1e26}").inputBounds().rows()).isEqualTo(1);
    assertThat(with("constraints.state.max=1e20", "initial.state[1]=5e19").stateBounds().rows())
        .isEqualTo(3);
    assertThat(with("constraints.input.max=1e20", "plant.B=[0; 1e-20]").inputBounds().rows())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {min: -1, max: 1}                              | false
          {min: [-1e-9, 0], max: [0, 1e3]}               | false
          {min: [0, -1], max: [0, 1]}                    | true
          {min: 0, max: 0}                               | true
          {min: 0, max: 0, margin: 1e-9}                 | false
          {min: [0, -1], max: [0, 1], margin: [0, 1]}    | true
          {E: [1; 2], min: -1, max: 1}                   | true
          {E: [1; 2], min: -1, max: 1, margin: [1e-9 0]} | false
          {E: [1 3; 2 6.00001], min: -1, max: 1}         | true
          {E: [1 3; 2 5], min: -1, max: 1}               | false
          {vertices: [1 1; -1 -1]}                       | true
          {vertices: [1 1; -1 -1; 0.1 0]}                | false
          """)
  void aFlatDisturbanceWithNoMarginIsWarnedOf(String set, boolean flat) {
    assertThat(ProblemFile.warnings(with("disturbance=" + set))).hasSize(flat ? 1 : 0);
  }

  @Test
  void thePlantsOwnCServesOutputAndTracking() {
    assertThat(with("plant.C=[1 0; 0 1]", "plant.D=[0; 0]")).isEqualTo(with());
    assertThat(with("plant.C=[1 0]", "plant.D=0", "tracking.weight=5"))
        .isEqualTo(with("tracking={C: [1 0], weight: 5}"));
    assertThat(with("plant.C=[1 0]", "output.noise={min: -1, max: 1}").output().c().rows()).isOne();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          plant.D=0.2                                | plant.D: must be 0: direct feedthrough
          plant.C=[1 0]                              | plant.C: is not used
          output.D=1                                 | output.D: unknown key; direct feedthrough
          constraints.output.max=1                   | give plant.C or output.C
          initial.output=1                           | needs a transfer function
          cost.Qf=1                                  | the terminal cost is worked out
          plant.F=1                                  | the keys here are A, B
          disturbance.B=[1; 1]                       | the matrix through which d enters is E
          network.bucket.size=0.2 s                  | must be a whole number, with no unit
          cost.R=0                                   | a small weight such as 1e-6
          network.limit={sends: 1, per: 1 h}         | one send in 36000 steps, past the limit of 200
          network.limit={sends: 1, per: 2 moons}     | network.limit.per: must be steps, or a time
          network.limit={sends: 2, per: 9, burst: 3} | network.limit.burst: is 3, more than the 2 sends
          network.delay={min: 3, max: 1}             | network.delay: has min 3 and max 1
          network.delay={min: 1}                     | network.delay.max: is missing
          network.loss.lost=2                        | network.loss.of: is missing
          network.loss=0.05                          | network.loss: must hold keys
          plant.variants=[{B: [1 2 3]}]              | plant.variants.1.B: must be 2x1
          plant.variants[2].B=[1 2]                  | plant.variants: has no item 2
          plant.variants.B=[1 2]                     | plant.variants: is a list; name an item
          disturbance.continuous=true                | needs plant.continuous
          disturbance.names=[load]                   | disturbance.names: must have a name for each of the 2
          disturbance.margin=-1                      | disturbance.margin: must be finite half-widths
          constraints.mixed={state: [1 1]}           | constraints.mixed: needs min or max
          constraints.soft={weight: 1}               | constraints.soft: bounds nothing
          constraints.physical=inptu                 | did you mean input?
          plant.state_units=[m, s, s]                | plant.state_units: must have 2
          """)
  void aFaultNamesItsKey(String override, String message) {
    assertThatThrownBy(() -> with(override))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
