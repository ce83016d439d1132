package org.holdfast.synthesis.guarantees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.holdfast.synthesis.Plants.box;
import static org.holdfast.synthesis.Plants.matrix;
import static org.holdfast.synthesis.guarantees.Carts.between;
import static org.holdfast.synthesis.guarantees.Cases.add;
import static org.holdfast.synthesis.guarantees.Cases.entries;

import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.DisjointWindow;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.ProblemBuilder;
import org.holdfast.runtime.model.SlidingWindow;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.model.TrafficRule;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Safe is not enough: under every budget the loop follows its target and recovers from faults. */
@PropertyDefaults(tries = 40, shrinking = ShrinkingMode.OFF)
class ProgressTest {
  private static final SearchOptions AMPLE = SearchOptions.DEFAULT.withMaxNodes(50);

  private static final List<SearchOptions> BUDGETS =
      List.of(
          SearchOptions.DEFAULT.withMaxWork(1),
          SearchOptions.DEFAULT.withMaxWork(3000),
          SearchOptions.DEFAULT.withMaxNodes(1),
          SearchOptions.DEFAULT.withDeadline(Duration.ZERO));

  static Stream<Arguments> carts() {
    return Stream.of(
            "rigid",
            "rigid predictive delay",
            "rigid held observer",
            "growing rate mixed",
            "growing price margin variants",
            "growing ramp offset",
            "expected bias soft",
            "expected bias learning",
            "expected bias observer delay",
            "expected ramp rate")
        .flatMap(options -> BUDGETS.stream().map(budget -> Arguments.of(options, budget)));
  }

  @Provide
  Arbitrary<Design> designs() {
    return Arbitraries.oneOf(Cases.designs(problem -> problem), Cases.designsWithOptions());
  }

  @Provide
  Arbitrary<SearchOptions> budgets() {
    return Arbitraries.of(BUDGETS);
  }

  private static Decision calmStep(Testbed loop) {
    return loop.step(loop.reading(), new double[loop.state.length]);
  }

  private static void rest(Testbed loop, int steps) {
    for (int step = 0; step < steps; step++) {
      assertThat(calmStep(loop).status()).isNotEqualTo(Status.VIOLATED);
      loop.assertWithinBounds();
    }
  }

  @ParameterizedTest
  @MethodSource("carts")
  void aCartGoesToEachNewTarget(String options, SearchOptions budget) {
    Testbed loop = new Testbed(Carts.design(options), budget);
    rest(loop, 5);
    for (double target : new double[] {-4, 5}) {
      loop.controller.setTarget(new double[] {target});
      rest(loop, 200);
      assertThat(loop.state[0]).isBetween(target - 0.05, target + 0.05);
    }
  }

  /** The target lies beyond a bound, so a recovery is drawn towards where no plan exists. */
  @ParameterizedTest
  @MethodSource("carts")
  void aCartThatIsThrownPastItsBoundsRegainsItsGuarantee(String options, SearchOptions budget) {
    Testbed loop = new Testbed(Carts.design(options), budget);
    loop.controller.setTarget(new double[] {20});
    rest(loop, 60);
    loop.state = new double[] {8.3, 2};
    assertThat(calmStep(loop).status()).isEqualTo(Status.VIOLATED);
    assertRecovers(loop, new double[] {1, 1});
  }

  /** The kicks spend the tokens, and end at each step of the rule's cycle in turn. */
  @ParameterizedTest
  @MethodSource("rules")
  void aRecoveryIsNotLockedIntoSendsThatNoPlanCanFollow(TrafficRule rule, SearchOptions budget) {
    Design design =
        Cases.design(
            scalar(1.15, 0.2, 0.1)
                .stateBounds(box(2))
                .inputBounds(box(8))
                .disturbance(Problem.Disturbance.of(box(0.11)))
                .network(new Problem.Network(rule, null, 0))
                .horizon(18));
    for (int calm = 1; calm <= 12; calm++) {
      Testbed loop = new Testbed(design, budget);
      rest(loop, calm);
      for (int kicks = 0; kicks < 12; kicks++) {
        loop.state[0] = kicks % 2 == 0 ? 0.5 : -0.5;
        calmStep(loop);
      }
      loop.state[0] = 0;
      calmStep(loop);
      assertRecovers(loop, new double[1]);
    }
  }

  static Stream<Arguments> rules() {
    return Stream.of(
            new TokenBucket(1, 6, 12),
            new TokenBucket(2, 11, 20),
            new DisjointWindow(12, 3),
            new SlidingWindow(12, 2))
        .flatMap(rule -> Stream.of(BUDGETS.get(0), AMPLE).map(each -> Arguments.of(rule, each)));
  }

  /** The flow's bound lets the level rest at 10 at most, and a safe plan needs it lower. */
  @ParameterizedTest
  @MethodSource("budgetList")
  void aTargetOutOfReachDoesNotHoldARecoveryBack(SearchOptions budget) {
    Design design =
        Cases.design(
            Problem.builder(
                    new Problem.Plant(
                        matrix(2, 0.99, 0.1, 0, 0.5),
                        matrix(2, 0, 1),
                        null,
                        List.of("level", "flow"),
                        List.of("u1")))
                .stateBounds(box(100, 1))
                .inputBounds(box(2))
                .disturbance(Problem.Disturbance.of(box(0.01, 0.01)))
                .cost(Problem.Cost.of(Matrix.identity(2), Matrix.identity(1)))
                .network(new Problem.Network(new TokenBucket(1, 2, 6), null, 0))
                .horizon(8)
                .tube(Carts.GROWING)
                .tracking(new Problem.Tracking(matrix(1, 1, 0), matrix(1, 1e5))));
    Testbed loop = new Testbed(design, budget);
    loop.controller.setTarget(new double[] {90});
    rest(loop, 10);
    loop.state[0] = 40;
    assertThat(calmStep(loop).status()).isEqualTo(Status.VIOLATED);
    // Heading for the target, it would take over 200 steps.
    for (int step = 0; step < 120; step++) {
      calmStep(loop);
    }
    assertThat(loop.controller.isGuaranteed()).isTrue();
  }

  /** Here the earliest sends leave a last hold that is too long, unless they begin the cycle. */
  @ParameterizedTest
  @MethodSource("budgetList")
  void aRecoveryOutOfStepWithTheCycleEnds(SearchOptions budget) {
    Design design =
        Cases.design(
            scalar(0.951, 0.039, 0.001)
                .stateBounds(between(-10, 8))
                .inputBounds(box(50))
                .disturbance(Problem.Disturbance.of(box(0.39)))
                .output(new Problem.Output(matrix(1, 1), box(0.3)))
                .network(new Problem.Network(new TokenBucket(1, 12, 33), null, 4))
                .horizon(36)
                .objective(Problem.Objective.EXPECTED)
                .biasSteps(8.0)
                .tracking(new Problem.Tracking(matrix(1, 1), matrix(1, 1000))));
    for (int calm = 120; calm < 132; calm++) {
      Testbed loop = new Testbed(design, budget);
      loop.controller.setTarget(new double[] {4});
      rest(loop, calm);
      loop.state[0] += 4;
      assertThat(calmStep(loop).status()).isEqualTo(Status.VIOLATED);
      assertRecovers(loop, new double[1]);
    }
  }

  /** The plant a x + b u under a growing tube, with Q = 1. */
  private static ProblemBuilder scalar(double a, double b, double r) {
    return Problem.builder(Problem.Plant.of(matrix(1, a), matrix(1, b)))
        .cost(Problem.Cost.of(matrix(1, 1), matrix(1, r)))
        .tube(Carts.GROWING);
  }

  /** Meanwhile the disturbance goes as far along a direction as it may. */
  private static void assertRecovers(Testbed loop, double[] push) {
    for (int step = 0; step < 500 && !loop.controller.isGuaranteed(); step++) {
      loop.step(loop.reading(), push);
    }
    assertThat(loop.controller.isGuaranteed()).isTrue();
    rest(loop, 20);
  }

  @ParameterizedTest
  @MethodSource("budgetList")
  void aLastingLoadLeavesNoOffsetWithoutSetPoints(SearchOptions budget) {
    Design design =
        Carts.design(
            "expected bias regulating",
            p ->
                p.toBuilder()
                    .disturbance(
                        new Problem.Disturbance(p.disturbance().set(), matrix(2, 0.05, 0, 1, 1))));
    Testbed loop = new Testbed(design, budget);
    Testbed ample = new Testbed(design, AMPLE);
    for (int step = 0; step < 200; step++) {
      loop.step(loop.reading(), new double[] {0, 1});
      ample.step(ample.reading(), new double[] {0, 1});
    }
    assertThat(loop.state[0]).isBetween(ample.state[0] - 0.005, ample.state[0] + 0.005);
  }

  static List<SearchOptions> budgetList() {
    return BUDGETS;
  }

  /** Rows through the operating point, or next to it, leave the least room for rounding. */
  @ParameterizedTest
  @CsvSource({
    "0, 27.232586809929316, -1e6, 0",
    "0, 30, -1e12, 0",
    "0, 1e6, -1e5, 0",
    "-0.001, 1e5, 1e6, 4.95"
  })
  void aFarTargetRaisesNoAlarmAndGivesTheNearest(
      double leastInput, double weight, double target, double nearest) {
    Design design =
        Cases.design(
            scalar(0.87, 0.24, 0.037038789134212116)
                .stateBounds(box(5))
                .inputBounds(between(leastInput, 10))
                .disturbance(Problem.Disturbance.of(box(0)))
                .network(new Problem.Network(new TokenBucket(1, 3, 6), null, 0))
                .horizon(8)
                .tracking(new Problem.Tracking(matrix(1, 1), matrix(1, weight))));
    Testbed loop = new Testbed(design, SearchOptions.DEFAULT.withMaxNodes(10));
    loop.controller.setTarget(new double[] {target});
    for (int step = 0; step < 100; step++) {
      assertThat(calmStep(loop).reason()).isNull();
    }
    assertThat(loop.state[0]).isBetween(nearest - 0.1, nearest + 0.1);
  }

  @Property(seed = "41")
  void aPlantComesAsNearItsTargetAsUnderAnAmpleBudget(
      @ForAll("designs") Design design,
      @ForAll("budgets") SearchOptions budget,
      @ForAll long seed) {
    Problem problem = design.problem();
    Assume.that(problem.tracking() != null && problem.cost().send() == 0);
    double[] resting = problem.tracking().c().times(problem.operatingPoint().state().toArray());
    double[] target =
        add(resting, 1, new SplittableRandom(seed).doubles(resting.length, -4, 4).toArray());
    double[] before = add(target, -1, resting);
    double allowed = miss(design, AMPLE, target) + 0.05 * Math.sqrt(Cases.dot(before, before));
    assertThat(miss(design, budget, target)).isLessThanOrEqualTo(allowed);
  }

  /** The mean distance from a target, long after it was set. */
  private static double miss(Design design, SearchOptions budget, double[] target) {
    Testbed loop = atRest(design, budget);
    rest(loop, 3);
    loop.controller.setTarget(target);
    rest(loop, 250);
    double sum = 0;
    for (int step = 0; step < 50; step++) {
      rest(loop, 1);
      double[] error = add(design.problem().tracking().c().times(loop.state), -1, target);
      sum += Math.sqrt(Cases.dot(error, error));
    }
    return sum / 50;
  }

  private static Testbed atRest(Design design, SearchOptions budget) {
    Testbed loop = new Testbed(design, budget);
    loop.state = design.problem().operatingPoint().state().toArray();
    loop.input = design.problem().operatingPoint().input().toArray();
    loop.restart();
    Assume.that(loop.controller.canStart(loop.state));
    return loop;
  }

  @Property(seed = "42")
  void aPlantRecoversFromEachKindOfFault(
      @ForAll("designs") Design design,
      @ForAll("budgets") SearchOptions budget,
      @ForAll long seed) {
    Testbed loop = atRest(design, budget);
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem = design.problem();
    rest(loop, 5);

    double[] corner = Cases.vertex(problem.disturbance().set(), random);
    double[] margin = entries(problem.states(), j -> problem.margin().get(j));
    loop.state = add(loop.state, 3, add(problem.disturbance().e().times(corner), 1, margin));
    calmStep(loop);
    assertRecovers(loop, random.doubles(problem.states(), -1, 1).toArray());

    for (int step = 0; step < problem.horizon() + 1; step++) {
      loop.step(null, new double[problem.states()]);
    }
    assertThat(loop.controller.isGuaranteed()).isFalse();
    assertRecovers(loop, new double[problem.states()]);
  }
}
