package org.holdfast.synthesis.guarantees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.holdfast.synthesis.guarantees.Cases.add;
import static org.holdfast.synthesis.guarantees.Cases.entries;
import static org.holdfast.synthesis.guarantees.Cases.excess;

import java.util.SplittableRandom;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;

@PropertyDefaults(tries = 60, shrinking = ShrinkingMode.OFF)
class GuaranteesTest {
  @Provide
  Arbitrary<Design> designs() {
    return Cases.designs(problem -> problem);
  }

  @Provide
  Arbitrary<Design> rigid() {
    return designs()
        .filter(design -> design.rigidTube() != null && design.planningBounds() == null);
  }

  @Property(seed = "11")
  void theErrorStaysInTheTubeUnderEverySchedule(@ForAll("rigid") Design design, @ForAll long seed) {
    Problem problem = design.problem();
    SplittableRandom random = new SplittableRandom(seed);
    Matrix a = problem.plant().a();
    Matrix feedback = problem.plant().b().times(design.gain());
    Matrix betweenSends =
        problem.actuator() == Problem.ActuatorKind.HOLD
            ? Matrix.identity(a.rows())
            : a.plus(feedback);
    double[] error = new double[a.rows()];
    for (int send = 0; send < 200; send++) {
      error = send % 2 == 0 ? Cases.vertex(design.rigidTube().set(), random) : error;
      double[] known = error;
      for (int left = 1 + random.nextInt(problem.network().maxInterval()); left > 0; left--) {
        double[] push =
            problem.disturbance().e().times(Cases.vertex(problem.disturbance().set(), random));
        error = add(add(a.times(error), 1, feedback.times(known)), 1, push);
        known = betweenSends.times(known);
        assertThat(excess(design.rigidTube().set(), error)).isLessThanOrEqualTo(1e-9);
      }
    }
  }

  @Property(seed = "12")
  void theShiftedPlanIsFeasible(@ForAll("rigid") Design design, @ForAll long seed) {
    HostileLoop loop = new HostileLoop(design, SearchOptions.DEFAULT, seed);
    Controller blind = new Controller(design);
    for (int step = 0; step < 20; step++) {
      loop.retarget();
      loop.step();
      // Without a measurement, a controller shows its shifted plan as it is.
      blind.restore(loop.controller.save());
      assertFeasible(design, loop, blind.step(null));
    }
  }

  private static void assertFeasible(Design design, HostileLoop loop, Decision plan) {
    Problem problem = design.problem();
    int n = problem.states();
    boolean[] sends = new boolean[plan.horizon()];
    double[] state = loop.deviation(entries(n, j -> plan.plannedState(0, j)));
    for (int i = 0; i < sends.length; i++) {
      int step = i;
      sends[i] = plan.sendsAt(i);
      double[] input =
          entries(
              problem.inputs(),
              j -> plan.plannedInput(step, j) - problem.operatingPoint().input().get(j));
      assertThat(excess(design.rigidTube().state(), state)).isLessThanOrEqualTo(0);
      assertThat(excess(design.rigidTube().input(), input)).isLessThanOrEqualTo(0);
      state = add(problem.plant().a().times(state), 1, problem.plant().b().times(input));
    }
    assertThat(Cases.isAdmissible(problem, loop.traffic, loop.age, sends)).isTrue();
    if (problem.tracking() == null) {
      assertThat(excess(design.terminal().set(), state)).isLessThanOrEqualTo(0);
    }
  }

  @Property(seed = "14", tries = 150)
  void boundsAndTrafficRuleHoldInClosedLoop(
      @ForAll("designs") Design design, @ForAll long seed, @ForAll boolean hurried) {
    Problem problem = design.problem();
    HostileLoop loop =
        new HostileLoop(design, SearchOptions.DEFAULT.withMaxNodes(hurried ? 1 : 1000), seed);
    Assume.that(loop.controller.canStart(loop.state));
    Integer limit = problem.network().maxInterval();
    for (int step = 0; step < 90; step++) {
      loop.retarget();
      assertThat(loop.step().status()).isIn(Status.OPTIMAL, Status.BUDGET);
      loop.assertWithinBounds();
      assertThat(loop.age).isLessThan(limit == null ? Integer.MAX_VALUE : limit);
    }
  }

  @Property(seed = "15")
  void theValueFallsByTheStageCostEvenAfterOneNode(
      @ForAll("rigid") Design design, @ForAll long seed) {
    Problem problem = design.problem();
    Assume.that(problem.tracking() == null);
    HostileLoop loop = new HostileLoop(design, SearchOptions.DEFAULT.withMaxNodes(1), seed);
    double most = Double.POSITIVE_INFINITY;
    for (int step = 0; step < 60; step++) {
      Decision decision = loop.step();
      assertThat(decision.value()).isLessThanOrEqualTo(most);
      Matrix state =
          Matrix.of(
              new double[][] {
                loop.deviation(entries(problem.states(), j -> decision.plannedState(0, j)))
              });
      most =
          decision.value() * (1 + 1e-6)
              + 1e-9
              - state.times(problem.cost().q()).times(state.transpose()).get(0, 0);
    }
  }

  @Property(seed = "16")
  void aDesignSurvivesWritingAndReading(@ForAll("designs") Design design) {
    assertThat(Design.fromJson(design.toJson())).isEqualTo(design);
  }
}
