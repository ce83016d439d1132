package org.holdfast.synthesis.guarantees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.holdfast.synthesis.Plants.box;
import static org.holdfast.synthesis.Plants.matrix;
import static org.holdfast.synthesis.guarantees.Carts.between;

import java.util.List;
import java.util.stream.Stream;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.SearchOptions;
import org.holdfast.runtime.Start;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.DisjointWindow;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.ProblemBuilder;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.model.Vec;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Plants whose online programs are singular or badly conditioned. */
class AwkwardPlantsTest {
  private static ProblemBuilder plant(
      Matrix a,
      Matrix b,
      Problem.Cost cost,
      Problem.Network network,
      int horizon,
      double... start) {
    return Problem.builder(Problem.Plant.of(a, b))
        .cost(cost)
        .network(network)
        .horizon(horizon)
        .initial(
            new Problem.Initial(Vec.of(start), Vec.zeros(1), network.rule().idle(), Vec.of(start)));
  }

  private static Problem.Network bucket(int cost, int size, int maxInterval) {
    return new Problem.Network(new TokenBucket(1, cost, size), maxInterval, 0);
  }

  private static Named<Problem> named(String name, ProblemBuilder problem) {
    return Named.of(name, problem.build());
  }

  static Stream<Named<Problem>> problems() {
    Problem.Disturbance small = Problem.Disturbance.of(box(0.01, 0.01));
    Matrix one = Matrix.identity(1);
    return Stream.of(
        named(
            "an unseen stable mode",
            plant(
                    matrix(3, 1, 0.1, 0, 0, 1, 0, 0, 0, 0.5),
                    matrix(3, 0.005, 0.1, 0.2),
                    Problem.Cost.of(Matrix.diagonal(10, 1, 0), one),
                    bucket(3, 10, 4),
                    11,
                    2,
                    -1,
                    0.5)
                .stateBounds(box(8, 8, 1))
                .inputBounds(box(15))
                .disturbance(Problem.Disturbance.of(box(0.01, 0.01, 0.01)))),
        named(
            "an unseen slanted mode",
            plant(
                    matrix(2, 0.75, 0.25, 0.25, 0.75),
                    matrix(2, 0.2, 0),
                    Problem.Cost.of(matrix(2, 1, 1, 1, 1), one),
                    bucket(3, 10, 4),
                    11,
                    2,
                    -1)
                .stateBounds(Halfspaces.box(new double[] {-3, -3}, new double[] {3, 1}))
                .inputBounds(box(2))
                .disturbance(small)),
        named(
            "nilpotent",
            plant(
                    matrix(2, 0, 1, 0, 0),
                    matrix(2, 0, 1),
                    new Problem.Cost(Matrix.diagonal(0, 1), one, one, 0),
                    bucket(2, 4, 3),
                    5,
                    2,
                    -1)
                .stateBounds(box(8, 8))
                .inputBounds(box(1))
                .disturbance(small)),
        named(
            "no cost on the state",
            plant(
                    matrix(2, 0.9, 0.2, 0, 0.8),
                    matrix(2, 0, 1),
                    Problem.Cost.of(Matrix.zeros(2, 2), one),
                    bucket(2, 4, 3),
                    8,
                    1.2,
                    4)
                .stateBounds(box(2, 8))
                .inputBounds(box(3))
                .disturbance(small)),
        named(
            "an undisturbed state",
            plant(
                    matrix(3, 1, 0.1, 0.1, 0, 1, 0, 0, 0, 0.9),
                    matrix(3, 0.005, 0.1, 0),
                    new Problem.Cost(Matrix.diagonal(10, 10, 10), one, one.times(0.5), 0),
                    bucket(3, 10, 4),
                    11,
                    2,
                    -1,
                    3)
                .stateBounds(box(8, 8, 5))
                .inputBounds(box(15))
                .disturbance(new Problem.Disturbance(box(0.05), matrix(3, 0, 1, 0)))),
        named(
            "units far apart",
            plant(
                    matrix(2, 1, 1e5, 0, 1),
                    matrix(2, 5000, 0.1),
                    Problem.Cost.of(Matrix.identity(2), one),
                    bucket(3, 10, 5),
                    12,
                    6000,
                    -0.002)
                .stateBounds(box(8000, 0.008))
                .inputBounds(box(0.015))
                .disturbance(Problem.Disturbance.of(box(20, 0.00002)))),
        named(
            "unstable, with a long horizon",
            plant(
                    matrix(2, 1.8, 0.3, 0, 1.2),
                    matrix(2, 0.1, 1),
                    Problem.Cost.of(Matrix.identity(2), one),
                    bucket(2, 6, 2),
                    60,
                    1,
                    -1)
                .stateBounds(box(8, 8))
                .inputBounds(box(30))
                .disturbance(Problem.Disturbance.of(box(0.0005, 0.0005)))));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void everyStepIsSolvedAndSafe(Problem problem) {
    for (ProblemBuilder tube :
        List.of(
            problem.toBuilder().tube(problem.tube().withTolerance(0.1)),
            problem.toBuilder().tube(Carts.GROWING).horizon(10))) {
      HostileLoop loop = new HostileLoop(Cases.design(tube), SearchOptions.DEFAULT, 0);
      for (int step = 0; step < 100; step++) {
        assertThat(loop.step().status())
            .as("%s at step %d", loop.problem.tube(), step)
            .isEqualTo(Status.OPTIMAL);
        assertThat(Cases.excess(problem.stateBounds(), loop.state)).isLessThanOrEqualTo(0);
      }
    }
  }

  /** No input reaches the first position in time, and the steady states are not exact doubles. */
  @Test
  void aStartThatBreaksABoundAtOnceIsRefutedAtTheRoot() {
    Design design =
        Carts.design(
            "growing",
            p ->
                p.toBuilder()
                    .plant(Carts.plant(matrix(2, 0.94, 0.25, -0.02, 0.93), matrix(2, 0, 0.1))));
    Controller controller = new Controller(design, SearchOptions.DEFAULT.withMaxStartNodes(1));
    assertThat(controller.checkStart(new double[] {8, 3})).isEqualTo(Start.INFEASIBLE);
  }

  @Test
  void aFarAndDearTargetDoesNotDrownTheBounds() {
    ProblemBuilder problem =
        Problem.builder(Problem.Plant.of(matrix(1, 1.05), matrix(1, 0.36, -0.2)))
            .stateBounds(box(2))
            .inputBounds(Halfspaces.box(new double[] {-1, -2.4}, new double[] {1.4, 0.7}))
            .inputRate(Halfspaces.box(new double[] {-0.25, -0.75}, new double[] {0.9, 0.4}))
            .disturbance(Problem.Disturbance.of(box(0.01)))
            .cost(Problem.Cost.of(matrix(1, 20), Matrix.diagonal(0.003, 0.001)))
            .network(new Problem.Network(new DisjointWindow(4, 2), 4, 0))
            .horizon(4)
            .tube(Carts.GROWING)
            .tracking(new Problem.Tracking(matrix(1, 1), matrix(1, 1e4)));
    Testbed bed = new Testbed(Cases.design(problem), SearchOptions.DEFAULT);
    for (int step = 0; step < 60; step++) {
      double sign = step < 30 ? 1 : -1;
      bed.controller.setTarget(new double[] {1e30 * sign});
      assertThat(bed.step(bed.reading(), new double[] {sign}).status())
          .as("step %d", step)
          .isEqualTo(Status.OPTIMAL);
      bed.assertWithinBounds();
    }
    assertThat(bed.state[0]).isLessThan(-1.5);
  }

  @Test
  void aBoundThroughTheOperatingPointDoesNotLosePlansToRounding() {
    Design design =
        Cases.design(
            plant(
                    matrix(2, 1, 0.2, 0, 1),
                    matrix(2, 0, -0.11),
                    Problem.Cost.of(Matrix.diagonal(66, 2.5), matrix(1, 0.2)),
                    new Problem.Network(new DisjointWindow(4, 2), null, 0),
                    4,
                    0.3,
                    -0.06)
                .stateBounds(Halfspaces.box(new double[] {-3.6, -4.5}, new double[] {1.4, 2.8}))
                .inputBounds(between(-1.6, 0))
                .disturbance(Problem.Disturbance.of(box(0, 0)))
                .tube(Carts.GROWING)
                .tracking(new Problem.Tracking(matrix(1, 1, 0), matrix(1, 1e4))));
    for (int seed = 0; seed < 4; seed++) {
      HostileLoop loop = new HostileLoop(design, SearchOptions.DEFAULT, seed);
      for (int step = 0; step < 40; step++) {
        loop.retarget();
        assertThat(loop.step().status()).as("step %d", step).isEqualTo(Status.OPTIMAL);
        loop.assertWithinBounds();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "rigid offset, -8, 0.5",
    "rigid predictive, 8, -1",
    "rigid delay offset, 8, -1",
    "rigid rate, 0, 3",
    "growing offset, -8, 0.5",
    "growing delay, 8, -1",
    "expected ramp rate, 8, -1"
  })
  void aStartExactlyOnABoundIsAccepted(String options, double position, double speed) {
    // Rows of 0.3 and a resting point of 2.7 make each subtraction round.
    Halfspaces rows =
        new Halfspaces(matrix(4, 0.3, 0, -0.3, 0, 0, 1, 0, -1), Vec.of(2.4, 2.4, 3, 3));
    Design design =
        Carts.design(
            options,
            p ->
                p.toBuilder()
                    .stateBounds(rows)
                    .operatingPoint(
                        new Problem.OperatingPoint(Vec.of(2.7, 0), p.operatingPoint().input())));
    Testbed bed = new Testbed(design, SearchOptions.DEFAULT.withMaxNodes(5));
    bed.state = new double[] {position, speed};
    bed.restart();
    assertThat(bed.controller.checkStart(bed.state)).isEqualTo(Start.FEASIBLE);
    assertThat(bed.controller.checkStart(Cases.add(bed.state, 1e-6, bed.state)))
        .isEqualTo(Start.INFEASIBLE);
    double[] outwards = bed.state.clone();
    for (int step = 0; step < 20; step++) {
      assertThat(bed.step(bed.reading(), outwards).status()).isIn(Status.OPTIMAL, Status.BUDGET);
      bed.assertWithinBounds();
    }
  }
}
