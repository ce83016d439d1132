package org.holdfast.synthesis.guarantees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.holdfast.synthesis.Plants.box;
import static org.holdfast.synthesis.Plants.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.holdfast.runtime.Cause;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.kernel.loop.StepCause;
import org.holdfast.runtime.kernel.loop.StepStatus;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Labels;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.model.Vec;
import org.junit.jupiter.api.Test;

/** Each alarm says why, in the user's names and units, and by how much. */
class ReasonTest {
  private static final double[] CALM = {0, 0};

  private static Testbed cart(String options) {
    return cart(options, Problem::toBuilder);
  }

  private static Testbed cart(String options, Carts.Option more) {
    Problem.Plant named =
        new Problem.Plant(Carts.A, Carts.B, 0.1, List.of("place", "speed"), List.of("u1"));
    Labels units = new Labels(List.of(), List.of("m", "m/s"), List.of(), List.of());
    Design design = Carts.design(options, p -> more.apply(p).plant(named).labels(units));
    return new Testbed(design, SearchOptions.DEFAULT.withMaxNodes(1000));
  }

  private static Decision step(Testbed loop) {
    return loop.step(loop.reading(), CALM);
  }

  private static Testbed running(String options) {
    return running(options, Problem::toBuilder);
  }

  private static Testbed running(String options, Carts.Option more) {
    Testbed loop = cart(options, more);
    for (int step = 0; step < 8; step++) {
      assertThat(step(loop).reason()).isNull();
    }
    return loop;
  }

  private static void assertReason(Decision decision, Cause cause, String detail) {
    assertThat(decision.cause()).isEqualTo(cause);
    assertThat(decision.reason()).isEqualTo(cause.text() + (detail.isEmpty() ? "" : ": " + detail));
  }

  @Test
  void theKernelCountsTheCausesAndStatusesAsTheApiDoes() {
    assertThat(Arrays.toString(StepCause.values())).isEqualTo(Arrays.toString(Cause.values()));
    assertThat(Arrays.toString(StepStatus.values())).isEqualTo(Arrays.toString(Status.values()));
  }

  @Test
  void aDisturbanceBeyondABoxNamesItsState() {
    Testbed loop = running("growing offset");
    loop.state[1] -= 0.27;
    assertReason(step(loop), Cause.UNEXPLAINED, "speed is 0.25 m/s too low");
  }

  @Test
  void aMarginCountsAsPartOfTheSet() {
    Testbed loop = running("growing margin");
    loop.state[0] += 0.104;
    assertReason(step(loop), Cause.UNEXPLAINED, "place is 0.1 m too high");
  }

  @Test
  void aDisturbanceAcrossAFlatSetIsMeasuredFromThatSet() {
    Testbed loop =
        running(
            "growing",
            p -> p.toBuilder().disturbance(new Problem.Disturbance(box(0.01), matrix(2, 1, 1))));
    loop.state[0] += 0.004;
    Decision decision = step(loop);
    assertThat(decision.cause()).isEqualTo(Cause.UNEXPLAINED);
    assertThat(decision.reason())
        .matches(".*: (place is 0.004 m too high|speed is 0.004 m/s too low)");
  }

  @Test
  void anOutputIsNamedAsItsStateOrByItsNumber() {
    Testbed direct = running("growing observer");
    assertThat(direct.step(new double[] {direct.state[0] + 1}, CALM).reason())
        .matches(".*: place is 0\\.9\\d+ m too high");
    Testbed scaled =
        running(
            "growing", p -> p.toBuilder().output(new Problem.Output(matrix(1, 2, 0), box(0.001))));
    assertThat(scaled.step(new double[] {2 * scaled.state[0] - 1}, CALM).reason())
        .matches(".*: y1 is 0\\.9\\d+ too low");
  }

  @Test
  void aWildOrMissingReadingIsNamed() {
    Testbed loop = running("growing");
    double[] wild = {loop.state[0], loop.state[1] + 500};
    assertReason(loop.step(wild, CALM), Cause.WILD, "speed is 500 m/s too high");
    assertReason(
        loop.step(new double[] {0, Double.NaN}, CALM),
        Cause.MISSING,
        "speed is not a finite number");
    assertReason(loop.step(null, CALM), Cause.MISSING, "");
  }

  @Test
  void aStartBeyondABoundNamesItInItsOwnUnit() {
    Testbed loop =
        cart(
            "growing",
            p -> p.toBuilder().stateBounds(new Halfspaces(matrix(2, -4, 0, 1, 0), Vec.of(32, 8))));
    loop.state = new double[] {-8.5, 0};
    assertReason(step(loop), Cause.BOUND_BROKEN, "place >= -8 is passed by 0.5 m");
  }

  @Test
  void aVastBoundElsewhereDoesNotBluntOneThroughTheOperatingPoint() {
    Problem.Plant plant =
        new Problem.Plant(
            Matrix.diagonal(0.9, 0.9),
            Matrix.diagonal(0.2, 1e5),
            null,
            List.of("level", "pressure"),
            List.of("u1", "u2"));
    Design design =
        Cases.design(
            Problem.builder(plant)
                .stateBounds(Halfspaces.box(new double[] {0, -1e9}, new double[] {0.05, 1e9}))
                .inputBounds(box(1, 1))
                .disturbance(Problem.Disturbance.of(box(0, 0)))
                .cost(Problem.Cost.of(Matrix.diagonal(1, 1e-10), Matrix.identity(2)))
                .network(new Problem.Network(new TokenBucket(1, 3, 6), null, 0))
                .horizon(8)
                .tube(Carts.GROWING));
    Testbed loop = new Testbed(design, SearchOptions.DEFAULT);
    loop.state = new double[] {-0.005, 0};
    assertReason(step(loop), Cause.BOUND_BROKEN, "level >= 0 is passed by 0.005");
    assertThat(loop.state[0]).isGreaterThan(-1e-9);
  }

  @Test
  void aStartThatCannotBrakeNamesTheBoundAhead() {
    Testbed loop = cart("growing");
    loop.state = new double[] {7.9, 2.5};
    // At full braking it goes 0.25 - 0.075 m in the first step.
    assertReason(step(loop), Cause.NO_PLAN, "the recovery will pass place <= 8 by 0.075 m");
  }

  @Test
  void aFailedSendIsNamedAndThenTheWaitForTokens() {
    Testbed loop = cart("growing");
    List<Cause> causes = new ArrayList<>();
    for (int step = 0; step < 8; step++) {
      Decision decision = loop.controller.step(loop.reading());
      causes.add(decision.cause());
      loop.carryOut(decision, false, CALM);
      if (decision.send()) {
        loop.controller.sendFailed();
      }
    }
    causes.add(step(loop).cause());
    assertThat(causes).startsWith(null, Cause.SEND_FAILED).contains(Cause.NO_SEND_LEFT);
  }

  @Test
  void aStartThatADisturbanceCanSpoilBeforeThePlanActsSaysForHowLong() {
    Testbed loop = cart("growing delay");
    loop.state = new double[] {0, 2.99};
    assertReason(step(loop), Cause.EXPOSED, "for 3 steps");
  }

  @Provide
  Arbitrary<Design> designs() {
    return Cases.designsWithOptions();
  }

  @Property(seed = "43", tries = 30, shrinking = ShrinkingMode.OFF)
  void justTheFallbacksAndAlarmsHaveAReason(@ForAll("designs") Design design, @ForAll long seed) {
    HostileLoop loop = new HostileLoop(design, SearchOptions.DEFAULT.withMaxNodes(3), seed);
    SplittableRandom random = new SplittableRandom(seed);
    for (int step = 0; step < 60; step++) {
      loop.state[0] += random.nextInt(15) == 0 ? random.nextDouble(-3, 3) : 0;
      boolean missing = random.nextInt(10) == 0;
      Decision decision = loop.step(missing ? null : loop.measure(), loop.hostileDirection());
      if (decision.status() == Status.OPTIMAL || decision.status() == Status.BUDGET) {
        assertThat(decision.reason()).isNull();
      } else {
        assertThat(decision.reason()).doesNotContain("NaN");
        assertThat(decision.cause() == Cause.MISSING).isEqualTo(missing);
        assertThat(decision.cause() == Cause.ROUNDING)
            .isEqualTo(decision.status() == Status.FALLBACK && !missing);
      }
    }
  }
}
