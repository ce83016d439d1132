package org.holdfast.synthesis.guarantees;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rates, mixed and soft bounds, model error and forecasts, each with its bound active. */
class OptionsTest {
  private static final SearchOptions HURRIED = SearchOptions.DEFAULT.withMaxNodes(5);

  @ParameterizedTest
  @CsvSource({
    "rigid, rate",
    "growing, rate",
    "expected bias observer delay, rate",
    "rigid ramp, rate",
    "growing ramp delay, rate",
    "expected ramp observer offset, rate",
    "rigid, mixed",
    "rigid predictive delay, mixed",
    "growing observer, mixed",
    "expected ramp delay, mixed",
    "rigid, variants",
    "growing delay, variants",
    "expected bias ramp rate, variants",
    "growing, dead",
    "expected ramp delay, dead",
    "rigid, margin",
    "growing, margin"
  })
  void aKeyKeepsWhatTheSameRunBreaksWithoutIt(String others, String key) {
    Design design = Carts.design(others + " " + key);
    assertThat(nearest(design, design.problem(), key, true)).isBetween(-0.15, 0.0);
    assertThat(nearest(Carts.design(others), design.problem(), key, false)).isPositive();
  }

  /** The most by which a run to and fro passes the bounds that a key is about. */
  private static double nearest(Design design, Problem real, String key, boolean sound) {
    Testbed bed = new Testbed(design, real, HURRIED);
    double most = -1;
    for (int step = 0; step < 90; step++) {
      double sign = step < 45 ? -1 : 1;
      bed.controller.setTarget(new double[] {20 * sign});
      Status status = bed.step(bed.reading(), new double[] {sign, sign}).status();
      most = Math.max(most, key.equals("rate") ? bed.haste : bed.breach);
      if (sound) {
        assertThat(status).isIn(Status.OPTIMAL, Status.BUDGET);
        bed.assertWithinBounds();
      }
    }
    return most;
  }

  @Test
  void aSoftBoundIsPassedTheLessTheMoreItWeighs() {
    double before = -3;
    for (double weight : new double[] {1, 1e3, 1e6}) {
      Design design = Carts.design("growing", Carts.softSpeedLimit(weight));
      Testbed bed = new Testbed(design, HURRIED);
      bed.controller.setTarget(new double[] {-5});
      double fastest = 0;
      for (int step = 0; step < 30; step++) {
        bed.step(bed.reading(), new double[2]);
        fastest = Math.min(fastest, bed.state[1]);
      }
      assertThat(fastest).isStrictlyBetween(before, -1.5);
      before = fastest;
    }
    assertThat(before).isGreaterThan(-1.51);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "expected",
        "expected bias delay price",
        "expected bias observer rate",
        "expected bias ramp rate variants",
        "expected soft mixed margin"
      })
  void noForecastCanBreakABound(String options) {
    double[] sizes = {
      0.02, -0.02, 1, -1e30, Double.MAX_VALUE, Double.NaN, Double.NEGATIVE_INFINITY
    };
    SplittableRandom random = new SplittableRandom(7);
    Testbed bed = new Testbed(Carts.design(options), HURRIED);
    double nearest = -1;
    for (int step = 0; step < 300; step++) {
      double sign = step / 75 % 2 == 0 ? -1 : 1;
      double size = sizes[random.nextInt(sizes.length)];
      // At first it promises the very opposite of what comes.
      Matrix.Entries entry = (i, j) -> random.nextInt(3) == 0 ? size : size * random.nextGaussian();
      bed.controller.setForecast(
          Matrix.of(1 + random.nextInt(12), 2, step < 75 ? (i, j) -> -sign : entry).toArray());
      bed.controller.setTargets(
          Matrix.of(1 + random.nextInt(12), 1, (i, j) -> sign * random.nextDouble(9, 1e3))
              .toArray());
      Status status = bed.step(bed.reading(), new double[] {sign, sign}).status();
      assertThat(status).as("step %d", step).isIn(Status.OPTIMAL, Status.BUDGET);
      bed.assertWithinBounds();
      nearest = Math.max(nearest, bed.breach);
    }
    assertThat(nearest).isGreaterThan(-0.1);
  }

  /** At a speed beyond its bound, the variant's error is more than W allows for. */
  @ParameterizedTest
  @CsvSource({"growing, true", "growing variants, false"})
  void aGapJustAfterABrokenBoundLeavesNoClaimWhereTheModelIsRough(String options, boolean claims) {
    Controller controller = new Controller(Carts.design(options));
    double[] tooFast = {0, 3.5};
    controller.reset(tooFast, new double[1], 2);
    assertThat(controller.step(tooFast).value()).isFinite();
    assertThat(controller.step(null).send()).isFalse();
    assertThat(controller.isGuaranteed()).isEqualTo(claims);
  }

  @Provide
  Arbitrary<Design> designs() {
    return Cases.designsWithOptions();
  }

  @Property(seed = "17", tries = 40, shrinking = ShrinkingMode.OFF)
  void allBoundsHoldOnRandomPlants(
      @ForAll("designs") Design design, @ForAll long seed, @ForAll boolean hurried) {
    HostileLoop loop =
        new HostileLoop(design, SearchOptions.DEFAULT.withMaxNodes(hurried ? 1 : 200), seed);
    Assume.that(loop.controller.canStart(loop.state));
    for (int step = 0; step < 60; step++) {
      loop.retarget();
      assertThat(loop.step().status())
          .as("%s at step %d", design.problem().name(), step)
          .isNotEqualTo(Status.VIOLATED);
      loop.assertWithinBounds();
    }
  }

  @Property(seed = "18", tries = 40, shrinking = ShrinkingMode.OFF)
  void noClaimIsFalseOnRandomPlantsThroughRandomFaults(
      @ForAll("designs") Design design, @ForAll long seed) {
    HostileLoop loop = new HostileLoop(design, HURRIED, seed);
    SplittableRandom random = new SplittableRandom(seed);
    boolean promised = false;
    // A gap would hide a kick, and no claim can allow for that.
    boolean measured = false;
    for (int step = 0; step < 150; step++) {
      loop.retarget();
      int fault = step % 30 < 8 ? random.nextInt(8) : -1;
      if (fault == 0 && measured && design.observer() == null) {
        loop.state =
            Cases.add(loop.state, random.nextDouble(-0.2, 0.2), loop.deviation(loop.state));
      }
      measured = fault != 1 && fault != 2;
      Decision decision = loop.controller.step(measured ? loop.measure() : null);
      boolean lost = fault == 3 && decision.send();
      if (lost) {
        loop.controller.sendFailed();
      }
      promised = loop.controller.isGuaranteed() || (promised && fault < 0);
      loop.carryOut(decision, !lost, loop.hostileDirection());
      assertThat(loop.haste).isLessThanOrEqualTo(0);
      if (promised) {
        loop.assertWithinBounds();
      }
    }
  }
}
