package org.holdfast.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.holdfast.synthesis.Plants.box;
import static org.holdfast.synthesis.Plants.designed;
import static org.holdfast.synthesis.Plants.growing;
import static org.holdfast.synthesis.Plants.matrix;
import static org.holdfast.synthesis.Plants.network;
import static org.holdfast.synthesis.Plants.paper;
import static org.holdfast.synthesis.Plants.rigid;

import java.util.Arrays;
import java.util.List;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Link;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.ProblemBuilder;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.repair.Repair;
import org.holdfast.synthesis.repair.Repairs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each option takes of the bounds, against values that can be worked out by hand. */
class OptionDesignsTest {
  /** x⁺ = x + u + w with |w| ≤ 0.1 and a send every 2 steps; for K = -1/2, e is within 0.2. */
  private static ProblemBuilder integrator(Problem.TubeKind kind) {
    return Problem.builder(Problem.Plant.of(matrix(1, 1), matrix(1, 1)))
        .stateBounds(box(1))
        .inputBounds(box(2))
        .disturbance(Problem.Disturbance.of(box(0.1)))
        .cost(Problem.Cost.of(matrix(1, 1), matrix(1, 1)))
        .network(network(2, 2, 0))
        .tube(new Problem.Tube(kind, matrix(1, -0.5), 0.001))
        .horizon(4);
  }

  private static List<Problem.Variant> gains(double... factors) {
    return Arrays.stream(factors)
        .mapToObj(b -> new Problem.Variant(matrix(1, 1), matrix(1, b), matrix(1, 1)))
        .toList();
  }

  private static double taken(Shares shares, Shares.BoundKind kind) {
    return shares.bounds().stream()
        .filter(bound -> bound.kind() == kind)
        .findFirst()
        .orElseThrow()
        .taken();
  }

  private static double taken(ProblemBuilder problem, Shares.BoundKind kind) {
    return taken(designed(problem).summary().shares(), kind);
  }

  @ParameterizedTest
  @EnumSource
  void aMarginWidensW(Problem.TubeKind kind) {
    assertThat(taken(integrator(kind).margin(Vec.of(0.05)), Shares.BoundKind.STATE))
        .isCloseTo(0.3, within(1e-3));
  }

  @ParameterizedTest
  @EnumSource
  void aMixedRowGainsFromTheFeedbackThatOpposesTheState(Problem.TubeKind kind) {
    // x + u is e/2 at a send and w a step later, where the two errors alone would add up to 0.3.
    ProblemBuilder mixed = integrator(kind).mixedBounds(new Halfspaces(matrix(1, 1, 1), Vec.of(1)));
    assertThat(taken(mixed, Shares.BoundKind.MIXED)).isCloseTo(0.1, within(1e-3));
    assertThat(taken(mixed.network(network(2, 2, 1)), Shares.BoundKind.MIXED))
        .isCloseTo(0.2, within(1e-3));
  }

  @ParameterizedTest
  @EnumSource
  void aRateRowPaysForTheJumpBetweenSendsInTheUsersUnits(Problem.TubeKind kind) {
    // The error can swing from -0.2 to 0.2, so the input jumps by 0.2 in a step of 0.5 s.
    Problem.Plant timed =
        new Problem.Plant(matrix(1, 1), matrix(1, 1), 0.5, List.of("x"), List.of("u"));
    Shares shares = designed(integrator(kind).plant(timed).inputRate(box(0.5))).summary().shares();
    assertThat(taken(shares, Shares.BoundKind.RATE)).isCloseTo(0.4, within(2e-3));
    assertThat(shares.largest()).isCloseTo(0.8, within(4e-3));
    assertThat(shares.bounds()).extracting(Shares.Bound::name).contains("rate of u <= 0.5");
  }

  @ParameterizedTest
  @EnumSource
  void variantsAddTheirErrorOverTheRangeOfWhatTheyRead(Problem.TubeKind kind) {
    // 2.5% of an input of 2 is half as much again as W.
    Outcome.Designed rough = designed(integrator(kind).variants(gains(0.975, 1.01)));
    assertThat(rough.design().variantRange().max().toArray())
        .containsExactly(new double[] {0, 2}, within(1e-12));
    assertThat(taken(rough.summary().shares(), Shares.BoundKind.STATE))
        .isCloseTo(0.3, within(1e-3));
    assertThat(taken(Shares.fromVariants(rough.design()), Shares.BoundKind.STATE))
        .isCloseTo(0.1, within(1e-3));
  }

  /** Were the row counted as a state bound, Ψ would be tighter along it, for a share of 0.5330. */
  @Test
  void aMixedRowWithNoInputPartKeepsItsReleasedOutputFeedbackDesign() {
    ProblemBuilder problem =
        paper()
            .output(new Problem.Output(matrix(1, 1, 0), box(0.01)))
            .mixedBounds(new Halfspaces(matrix(1, 1, 0.7, 0), Vec.of(2)));
    assertThat(designed(problem).summary().share()).isCloseTo(0.5334, within(5e-5));
  }

  @Test
  void aVariantMayReadOnlyWhatIsBounded() {
    Problem open =
        integrator(Problem.TubeKind.RIGID)
            .variants(gains(1.1))
            .inputBounds(Halfspaces.everywhere(1))
            .build();
    assertThatThrownBy(() -> Synthesizer.synthesize(open))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("plant.variants", "u1", "constraints.input");
  }

  @ParameterizedTest
  @EnumSource
  void whereTheModelsErrorBlocksADesignANarrowerBoundIsNamedAndWorks(Problem.TubeKind kind) {
    Problem rough = integrator(kind).variants(gains(0.7)).build();
    Diagnosis why = Plants.refusal(rough);
    assertThat(why.cause()).isEqualTo(Diagnosis.Cause.MODEL_ERROR_TOO_LARGE);
    assertThat(why.message()).contains("Narrow u1 in constraints.input, to between -1.2 and 1.2");
    Repair narrower = Repairs.forDiagnosis(rough, why, SynthesisOptions.DEFAULT).get(0);
    assertThat(narrower.problem()).isEqualTo(rough.toBuilder().inputBounds(box(1.2)).build());
    assertThat(narrower.share()).isCloseTo(2 * (0.1 + 0.3 * 1.2), within(5e-3));
  }

  @ParameterizedTest
  @EnumSource
  void aRampIsThePlantWithItsInputAsAState(Problem.TubeKind kind) {
    Problem.Tube tube = new Problem.Tube(kind, null, null);
    ProblemBuilder ramp =
        integrator(kind)
            .tube(tube)
            .actuator(Problem.ActuatorKind.RAMP)
            .rateWeight(matrix(1, 3))
            .inputRate(box(0.7));
    ProblemBuilder byHand =
        Problem.builder(Problem.Plant.of(matrix(2, 1, 1, 0, 1), matrix(2, 1, 1)))
            .stateBounds(box(1, 2))
            .inputBounds(box(0.7))
            .disturbance(new Problem.Disturbance(box(0.1), matrix(2, 1, 0)))
            .cost(Problem.Cost.of(Matrix.identity(2), matrix(1, 3)))
            .network(network(2, 2, 0))
            .tube(tube)
            .horizon(4);
    Design design = designed(ramp).design();
    Design expected = designed(byHand).design();
    assertThat(design.gain()).isEqualTo(expected.gain());
    assertThat(design.terminal()).isEqualTo(expected.terminal());
    assertThat(Shares.of(design).bounds().get(4).kind()).isEqualTo(Shares.BoundKind.RATE);
  }

  @Test
  void aGrowingGainIsSearchedOnlyWhereTheRiccatiGainLeavesTooLittleRoom() {
    ProblemBuilder lazy = integrator(Problem.TubeKind.GROWING).tube(growing(null));
    // This R gives K = -0.13 and a share of 0.78; the least is 0.2, at K = -0.5.
    Problem.Cost dear = Problem.Cost.of(matrix(1, 1), matrix(1, 50));
    Design nominal = designed(lazy.cost(dear)).design();
    assertThat(nominal.gain())
        .isEqualTo(HeldInputLqr.gain(matrix(1, 1), matrix(1, 1), dear.q(), dear.r(), 2));
    Outcome.Designed expected = designed(lazy.objective(Problem.Objective.EXPECTED));
    assertThat(expected.summary().share()).isBetween(0.58, 0.6);
    assertThat(expected.design().expectedCost()).isEqualTo(nominal.terminal().cost());
    assertThat(expected.design().terminal().cost().get(0, 0))
        .isGreaterThan(nominal.terminal().cost().get(0, 0));
    lazy.objective(Problem.Objective.NOMINAL).cost(Problem.Cost.of(matrix(1, 1), matrix(1, 5000)));
    assertThat(designed(lazy).summary().share()).isBetween(0.58, 0.6);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 5})
  void aGrowingDesignExistsWhereARigidOneBarelyDoes(int seed) {
    ProblemBuilder problem =
        Plants.random(seed, 2, 1).cost(Problem.Cost.of(Matrix.identity(2), matrix(1, 1e4)));
    Halfspaces w = problem.build().disturbance().set();
    problem.disturbance(Problem.Disturbance.of(new Halfspaces(w.a(), w.b().times(20))));
    double factor = 20 * 0.97 / designed(problem).summary().share();
    problem.disturbance(Problem.Disturbance.of(new Halfspaces(w.a(), w.b().times(factor))));
    assertThat(designed(problem).summary().share()).isGreaterThan(0.9);
    assertThat(designed(problem.tube(growing(null))).summary().share()).isLessThan(1);
  }

  @Test
  void theCostChoosesTheGainOfAStablePlantWithOnlyInputBounds() {
    ProblemBuilder tank =
        integrator(Problem.TubeKind.RIGID)
            .plant(Problem.Plant.of(matrix(1, 0.95), matrix(1, 1)))
            .tube(rigid(null, null));
    double riccati =
        HeldInputLqr.gain(matrix(1, 0.95), matrix(1, 1), matrix(1, 1), matrix(1, 1), 2).get(0, 0);
    for (double level : new double[] {Double.POSITIVE_INFINITY, 1e3}) {
      assertThat(designed(tank.stateBounds(box(level))).design().gain().get(0, 0))
          .isCloseTo(riccati, within(0.01));
    }
  }

  @Test
  void aLinkGetsThePlanOfLeastShareAndSaysWhatTheLossesCost() {
    Outcome.Designed lossy =
        designed(paper().link(new Link(null, new Link.LossWindow(2, 10), 0, 1)));
    assertThat(lossy.design().linkPlan().rule().period()).isEqualTo(4);
    assertThat(lossy.summary().share()).isLessThan(0.06);
    assertThat(lossy.summary().losslessShare()).isCloseTo(0.049, within(1e-3));
  }

  @Test
  void reachableTargetsLeaveRoomForTheTubeOrForOnePeriod() {
    ProblemBuilder tracking =
        integrator(Problem.TubeKind.GROWING)
            .tube(growing(matrix(1, -0.25)))
            .tracking(new Problem.Tracking(matrix(1, 2), matrix(1, 1)));
    ReachableTargets nominal = ReachableTargets.of(designed(tracking).design());
    assertThat(nominal.range(0).greatest()).isCloseTo(2 * 0.99 * 0.6, within(1e-3));
    assertThat(nominal.range(0).stopsBelow()).isEqualTo("x1 >= -1");
    assertThat(nominal.nearest(1).stoppedBy()).isNull();
    ReachableTargets expected =
        ReachableTargets.of(designed(tracking.objective(Problem.Objective.EXPECTED)).design());
    for (double far : new double[] {1.7, 1e200}) {
      assertThat(expected.nearest(far).value().get(0)).isCloseTo(2 * 0.8, within(1e-5));
      assertThat(expected.nearest(far).stoppedBy()).isEqualTo("x1 <= 1");
    }
  }
}
