package org.holdfast.synthesis.guarantees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holdfast.synthesis.Plants.matrix;
import static org.holdfast.synthesis.guarantees.Cases.add;
import static org.holdfast.synthesis.guarantees.Cases.excess;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.holdfast.runtime.Actuator;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.Packet;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.ProblemBuilder;
import org.holdfast.runtime.model.Vec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** U and the rate hold for the input that the plant really gets. */
class ActuatorLimitsTest {
  private static final double[] CALM = {0, 0};

  private static ProblemBuilder holdingTwo(Problem problem) {
    return problem.toBuilder().initial(problem.initial().withInput(Vec.of(2)));
  }

  private static Packet packet(Design design, double... values) {
    ByteBuffer wire = ByteBuffer.allocate(Double.BYTES * values.length);
    Arrays.stream(values).forEach(wire::putDouble);
    Packet packet = new Packet(design);
    packet.readFrom(wire.flip());
    return packet;
  }

  @Test
  void aRampHoldsUntilItsFirstPacketAndStopsAtItsBound() {
    Design design = Carts.design("growing ramp rate", ActuatorLimitsTest::holdingTwo);
    Actuator ramp = new Actuator(design);
    assertThat(ramp.step()).containsExactly(2);
    ramp.receive(packet(design, 25));
    for (double input : new double[] {4.5, 7, 9.5, 12, 14.5, 15, 15}) {
      assertThat(ramp.step()).containsExactly(input);
    }
    ramp.receive(packet(design, -1e6));
    assertThat(ramp.step()[0]).isCloseTo(12, within(1e-9));
  }

  @Test
  void aRampsDecisionShowsInputsAndSendsTheSlope() {
    Design design = Carts.design("growing ramp rate delay offset", ActuatorLimitsTest::holdingTwo);
    Testbed bed = new Testbed(design, SearchOptions.DEFAULT);
    double[] decided = {2, 2};
    for (int step = 0; step < 20; step++) {
      Decision decision = bed.step(bed.reading(), CALM);
      assertThat(bed.input[0]).isEqualTo(decided[0]);
      assertThat(decision.input(0)).isCloseTo(decided[1] + 0.1 * decision.slope(0), within(1e-12));
      assertThat(decision.plannedInput(0, 0)).isCloseTo(decision.input(0), within(1e-12));
      assertThat(decision.steadyInput(0)).isCloseTo(1, within(1e-9));
      ByteBuffer wire = ByteBuffer.allocate(Double.BYTES);
      decision.packet().writeTo(wire);
      assertThat(wire.getDouble(0)).isEqualTo(decision.slope(0));
      decided = new double[] {decided[1], decision.input(0)};
    }
    assertThat(decided[1]).isNotEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"growing", "growing ramp"})
  void noPacketCarriesTwoInputsOutOfSlantedBounds(String options) {
    Halfspaces inputs =
        Halfspaces.box(new double[] {-9, -9}, new double[] {7.3, 7.3})
            .and(new Halfspaces(matrix(2, 0.7, 1.1, -3, 1), Vec.of(6.1, 20)));
    Halfspaces rates =
        Halfspaces.box(new double[] {-33, -33}, new double[] {41, 41})
            .and(new Halfspaces(matrix(2, 1, -0.3, -1, -1), Vec.of(29, 37)));
    Design design =
        Carts.design(
            options + " regulating",
            p ->
                p.toBuilder()
                    .plant(Carts.plant(Carts.A, matrix(2, 0.005, 0.002, 0.1, 0.03)))
                    .inputBounds(inputs)
                    .inputRate(rates)
                    .mixedBounds(Halfspaces.everywhere(4))
                    .cost(Problem.Cost.of(p.cost().q(), Matrix.identity(2)))
                    .rateWeight(p.rateWeight() == null ? null : Matrix.diagonal(0.01, 0.01))
                    .operatingPoint(new Problem.OperatingPoint(Vec.zeros(2), Vec.zeros(2)))
                    .initial(p.initial().withInput(Vec.zeros(2))));
    Problem problem = design.problem();
    SplittableRandom random = new SplittableRandom(4);
    Actuator actuator = new Actuator(design);
    double[] before = CALM;
    int atABound = 0;
    for (int step = 0; step < 5000; step++) {
      if (random.nextInt(4) == 0) {
        double size = Math.pow(10, random.nextInt(10) == 0 ? 308 : random.nextInt(3));
        actuator.receive(packet(design, random.doubles(2, -1, 1).map(u -> size * u).toArray()));
      }
      double[] input = actuator.step().clone();
      double[] rate = Arrays.stream(add(input, -1, before)).map(change -> change / 0.1).toArray();
      assertThat(excess(problem.inputBounds(), input)).isLessThanOrEqualTo(0);
      assertThat(excess(problem.inputRate(), rate)).isLessThanOrEqualTo(0);
      atABound += excess(problem.inputBounds(), input) > -1e-9 ? 1 : 0;
      before = input;
    }
    assertThat(atABound).isBetween(100, 4500);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rigid rate",
        "growing rate delay",
        "rigid ramp rate delay",
        "expected ramp rate",
        "expected bias observer delay rate"
      })
  void theRateHoldsThroughEveryFault(String options) {
    Testbed bed = new Testbed(Carts.design(options), SearchOptions.DEFAULT.withMaxNodes(3));
    SplittableRandom random = new SplittableRandom(8);
    boolean agree = bed.problem.network().delay() == 0;
    int unplanned = 0;
    for (int step = 0; step < 600; step++) {
      if (step % 40 == 0) {
        bed.state = new double[] {random.nextDouble(-12, 12), random.nextDouble(-6, 6)};
        bed.input = new double[] {random.nextDouble(-15, 15)};
        bed.restart();
      }
      double[] reading = Vec.of(bed.reading()).times(random.nextInt(12) == 0 ? -1e4 : 1).toArray();
      Decision decision = bed.controller.step(random.nextInt(6) == 0 ? null : reading);
      unplanned += Double.isNaN(decision.value()) ? 1 : 0;
      boolean lost = decision.send() && random.nextInt(5) == 0;
      // In the second half nobody tells the controller.
      agree &= !lost || step < 300;
      if (lost && step < 300) {
        bed.controller.sendFailed();
        assertThat(decision.status()).isEqualTo(Status.VIOLATED);
      }
      bed.carryOut(decision, !lost, CALM);
      assertThat(bed.haste).as("step %d", step).isLessThanOrEqualTo(0);
      if (agree) {
        assertThat(decision.input(0)).isEqualTo(bed.input[0]);
      }
    }
    assertThat(unplanned).isGreaterThan(50);
  }
}
