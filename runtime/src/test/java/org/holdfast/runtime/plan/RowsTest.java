package org.holdfast.runtime.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Labels;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.ProblemBuilder;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.Row.Binds;
import org.junit.jupiter.api.Test;

class RowsTest {
  private static final double DT = 0.3;
  private static final Vec REST_STATE = Vec.of(20, 1);
  private static final Vec REST_INPUT = Vec.of(2);

  private final SplittableRandom random = new SplittableRandom(1);

  /** Its rows on (x, u) read both, the state alone, and the input alone. */
  private static ProblemBuilder problem() {
    Matrix b = Matrix.of(new double[][] {{0}, {1}});
    return Problem.builder(
            new Problem.Plant(Matrix.identity(2), b, DT, List.of("level", "flow"), List.of("pump")))
        .labels(new Labels(List.of(), List.of("cm", "l/s"), List.of("V"), List.of()))
        .operatingPoint(new Problem.OperatingPoint(REST_STATE, REST_INPUT))
        .stateBounds(Halfspaces.of(2, new double[][] {{1, 0}, {-1, 2}}, new double[] {25, 0}))
        .inputBounds(Halfspaces.box(new double[] {0}, new double[] {5}))
        .inputRate(Halfspaces.of(1, new double[][] {{1}}, new double[] {0.7}))
        .mixedBounds(
            Halfspaces.of(
                3, new double[][] {{0, 1, 3}, {1, 1, 0}, {0, 0, 2}}, new double[] {12, 26, 9}))
        .softBounds(
            new Problem.SoftBounds(
                Halfspaces.of(2, new double[][] {{-1, 0}}, new double[] {-21}), Vec.of(4)))
        .disturbance(Problem.Disturbance.of(Halfspaces.box(new double[2], new double[2])))
        .cost(Problem.Cost.of(Matrix.identity(2), Matrix.identity(1)))
        .network(new Problem.Network(new TokenBucket(1, 2, 4), null, 0))
        .tube(new Problem.Tube(Problem.TubeKind.GROWING, null, null))
        .horizon(4);
  }

  private static PlanningModel ramp() {
    ProblemBuilder problem =
        problem().actuator(Problem.ActuatorKind.RAMP).rateWeight(Matrix.identity(1));
    return Stages.actuator(Lowering.of(problem.build()));
  }

  private static List<String> described(Rows rows) {
    return rows.list().stream().map(row -> row.origin().name() + ": " + row.binds()).toList();
  }

  @Test
  void whenARowBindsFollowsFromItsZeros() {
    assertThat(described(Lowering.of(problem().build()).allRows()))
        .containsExactly(
            "level <= 25: STATE",
            "-level + 2 flow <= 0: STATE",
            "pump <= 5: SEND",
            "pump >= 0: SEND",
            "rate of pump <= 0.7: JUMP",
            "flow + 3 pump <= 12: STEP",
            "level + flow <= 26: STATE",
            // The actuator does not know this one, so an input that it holds may break it.
            "pump <= 4.5: STEP",
            "level >= 21: STATE");
  }

  @Test
  void aRowKeepsItsWeightAndItsUnit() {
    Rows rows = Lowering.of(problem().build()).allRows();
    assertThat(rows.where(row -> !row.isHard()).list())
        .singleElement()
        .satisfies(row -> assertThat(row.weight()).isEqualTo(4));
    assertThat(rows.list())
        .map(row -> row.origin().bounds().unit(row.origin().index()))
        .containsExactly("cm", "", "V", "V", "V/s", "", "", "", "cm");
  }

  @Test
  void aRampsInputIsAStateThatTheActuatorStillKeeps() {
    Rows kept = ramp().rows().where(Row::actuatorKeepsIt);
    assertThat(described(kept))
        .containsExactly("pump <= 5: STATE", "pump >= 0: STATE", "rate of pump <= 0.7: SEND");
    assertThat(kept.where(Binds.SEND).get(0).limit()).isEqualTo(0.7);
  }

  @Test
  void eachRowLeavesTheSlackOfTheBoundAsItWasWritten() {
    Rows held = Lowering.of(problem().build()).allRows();
    Rows ramped = ramp().allRows();
    for (int trial = 0; trial < 20; trial++) {
      double[] x = random.doubles(2, -3, 3).toArray();
      double last = random.nextDouble(-3, 3);
      double slope = random.nextDouble(-3, 3);
      double u = last + DT * slope;
      for (int i = 0; i < held.size(); i++) {
        BoundKey key = held.get(i).origin().key();
        assertThat(slack(held, i, last, x[0], x[1], u))
            .isCloseTo(stated(held.get(i), x, u, slope), within(1e-12));
        // A ramp's bounds on the input act on the last one, which is part of its state.
        assertThat(slack(ramped, i, random.nextDouble(), x[0], x[1], last, slope))
            .isCloseTo(
                stated(ramped.get(i), x, key == BoundKey.INPUT ? last : u, slope), within(1e-12));
      }
    }
  }

  /** In the user's units. */
  private static double slack(Rows rows, int i, double... window) {
    return rows.onWindow().relativeTo(Vec.of(window)).b().get(i) / rows.get(i).origin().scale();
  }

  private static double stated(Row row, double[] x, double u, double rate) {
    double level = x[0] + REST_STATE.get(0);
    double flow = x[1] + REST_STATE.get(1);
    double pump = u + REST_INPUT.get(0);
    Vec point =
        switch (row.origin().key()) {
          case STATE, SOFT -> Vec.of(level, flow);
          case INPUT -> Vec.of(pump);
          case RATE -> Vec.of(rate);
          case MIXED -> Vec.of(level, flow, pump);
        };
    return row.origin().key().in(problem().build()).relativeTo(point).b().get(row.origin().index());
  }
}
