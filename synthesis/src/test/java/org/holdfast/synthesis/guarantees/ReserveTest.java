package org.holdfast.synthesis.guarantees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.DisjointWindow;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.SlidingWindow;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.model.TrafficRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reserve of tokens: its price under each rule, and how that price is learnt. */
class ReserveTest {
  private static final SearchOptions EXACT = SearchOptions.DEFAULT.withGap(1e-9, 1e-12);
  private static final double[] CALM = {0, 0};
  private static final double[] PUSH = {1, 1};

  private static Design under(TrafficRule rule, String options) {
    return Carts.design(
        options,
        p ->
            p.toBuilder()
                .network(p.network().withRule(rule))
                .initial(p.initial().withTraffic(rule.idle())));
  }

  @Test
  void branchAndBoundEqualsEnumerationUnderWindows() {
    OptimumTest.assertOptimal(under(new DisjointWindow(6, 3), "growing reserve"), 1);
    OptimumTest.assertOptimal(under(new SlidingWindow(6, 3), "growing reserve price"), 2);
  }

  /** The test learns the weight too, from the plans alone, and gives it to the oracle. */
  @Test
  void theLearntWeightIsThatOfRareSurprises() {
    Design design = Carts.design("growing regulating learning");
    Testbed loop = new Testbed(design, EXACT);
    Shadow shadow = new Shadow(design, loop.state);
    Enumeration oracle = new Enumeration(design, shadow, null);
    double mean = 0;
    double rare = 0;
    double largestPart = 0;
    for (int step = 0; step < 110; step++) {
      double[] reading = loop.reading();
      Decision decision = loop.step(reading, step == 90 || step == 100 ? PUSH : CALM);
      shadow.measure(reading);
      oracle.reserve = 30 * rare;
      if (step > 88) {
        double optimum = oracle.optimum(new double[0]);
        assertThat(decision.value())
            .as("step %d", step)
            .isCloseTo(optimum, within(1e-6 * optimum + 1e-11));
        oracle.reserve = 0;
        largestPart = Math.max(largestPart, 1 - oracle.optimum(new double[0]) / optimum);
      }
      if (step > 0) {
        double[] surprise = Cases.add(shadow.state, -1, shadow.nominal);
        double square = Cases.dot(surprise, design.terminal().cost().times(surprise));
        mean += (square - mean) / step;
        rare += (Math.max(0, square - 20 * mean) - rare) / step;
      }
      shadow.follow(decision);
    }
    assertThat(largestPart).isGreaterThan(0.1);
  }

  /** With the weight left as it was learnt, the cart would still be 0.09 off. */
  @Test
  void oneLargeSurpriseLeavesNoErrorStanding() {
    Testbed loop =
        new Testbed(
            Carts.design(
                "expected bias learning",
                p -> Carts.startingAt(p, 0, 0).network(p.network().withMaxInterval(null))),
            SearchOptions.DEFAULT.withMaxNodes(20));
    double largest = 0;
    for (int step = 0; step < 400; step++) {
      loop.controller.setTarget(new double[] {step < 100 ? 0 : 3});
      loop.step(loop.reading(), CALM);
      largest = step < 350 ? 0 : Math.max(largest, Math.abs(loop.state[0] - 3));
    }
    assertThat(largest).isLessThan(1e-3);
  }

  @Test
  void surprisesThatComeEvenlyChangeNothing() {
    Testbed learning = new Testbed(Carts.design("growing regulating learning"), EXACT);
    Testbed plain = new Testbed(Carts.design("growing regulating"), EXACT);
    for (int step = 0; step < 100; step++) {
      double[] push = {step % 3 - 0.5, step % 2 - 0.5};
      assertThat(learning.step(learning.reading(), push).value())
          .isEqualTo(plain.step(plain.reading(), push).value());
    }
  }

  @Test
  void aBucketThatSavesNothingHasNoTerm() {
    TrafficRule none = new TokenBucket(1, 1, 0);
    double[] start = {6, -1};
    assertThat(new Controller(under(none, "growing reserve")).step(start).value())
        .isEqualTo(new Controller(under(none, "growing")).step(start).value());
  }

  @Test
  void whatWasLearntIsSavedAndAResetForgetsIt() {
    Design design = Carts.design("expected bias regulating learning");
    Testbed loop = new Testbed(design, EXACT);
    byte[] fresh = loop.controller.save();
    for (int step = 0; step < 60; step++) {
      loop.step(loop.reading(), step == 55 ? PUSH : CALM);
    }
    Controller twin = new Controller(design, EXACT);
    twin.restore(loop.controller.save());
    for (int step = 0; step < 10; step++) {
      assertThat(twin.step(loop.reading()).value())
          .isEqualTo(loop.step(loop.reading(), CALM).value());
    }
    twin.reset();
    loop.controller.restore(fresh);
    double[] near = {0.01, 0};
    assertThat(twin.step(near).value()).isEqualTo(loop.controller.step(near).value());
  }

  @ParameterizedTest
  @ValueSource(strings = {"growing reserve", "expected bias observer delay learning"})
  void theBoundsHoldWhileTheyAreActive(String options) {
    Testbed loop = new Testbed(Carts.design(options), SearchOptions.DEFAULT.withMaxNodes(5));
    double nearest = -1;
    for (int step = 0; step < 200; step++) {
      double sign = step / 50 % 2 == 0 ? -1 : 1;
      loop.controller.setTarget(new double[] {20 * sign});
      Status status = loop.step(loop.reading(), new double[] {sign, sign}).status();
      assertThat(status).isIn(Status.OPTIMAL, Status.BUDGET);
      loop.assertWithinBounds();
      nearest = Math.max(nearest, loop.breach);
    }
    assertThat(nearest).isGreaterThan(-0.1);
  }

  @Test
  void aDesignFileKeepsItAndARigidTubeRefusesIt() {
    for (String options : new String[] {"growing reserve", "growing learning"}) {
      Design design = Carts.design(options);
      assertThat(design.requires()).contains("reserve");
      assertThat(Design.fromJson(design.toJson())).isEqualTo(design);
    }
    assertThatThrownBy(() -> Carts.problem("rigid learning"))
        .hasMessageStartingWith("cost.reserve: needs tube.kind: growing");
    assertThatThrownBy(() -> new Problem.Reserve(-1.0)).hasMessageContaining("cost.reserve");
  }
}
