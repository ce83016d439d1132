package org.holdfast.workbench.identify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.holdfast.runtime.model.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorProgramTest {
  private static final int STEPS = 14;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  void findsWhatADenseSimplexFindsAndErrsAbove(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int states = 2 + seed % 2;
    Matrix a =
        Matrix.of(
            states, states, (i, j) -> random.nextDouble(-0.9, 0.9) / states + (i == j ? 0.1 : 0));
    Matrix e = Matrix.of(states, 1 + seed % 3 / 2, (i, j) -> random.nextDouble(-1, 1));
    Matrix c = Matrix.of(1 + seed % 4 / 2, states, (i, j) -> random.nextDouble(-1, 1));
    double[][] known = Matrix.of(STEPS, states, (i, j) -> random.nextDouble(-1, 1)).toArray();
    double[][] readings = Matrix.of(STEPS, c.rows(), (i, j) -> random.nextDouble(-3, 3)).toArray();
    readings[3 + seed % 5][0] = Double.NaN;
    double least = bySimplex(a, e, c, known, readings);
    assertThat(new ErrorProgram(a, e, c, known, readings).factor)
        .isBetween(least * (1 - 1e-7), least * (1 + 1e-3));
  }

  /** The unknowns are s, the start, and each w. */
  private static double bySimplex(
      Matrix a, Matrix e, Matrix c, double[][] known, double[][] readings) {
    int size = 1 + a.rows() + STEPS * e.columns();
    List<LinearConstraint> rows = new ArrayList<>();
    Matrix state = Matrix.of(a.rows(), size + 1, (i, j) -> j == 1 + i ? 1 : 0);
    for (int k = 0; k < STEPS; k++) {
      int first = 1 + a.rows() + k * e.columns();
      Matrix w = Matrix.of(e.columns(), size + 1, (i, j) -> j == first + i ? 1 : 0);
      for (int i = 0; i < w.rows(); i++) {
        bound(w.row(i), 0, rows);
      }
      for (int i = 0; i < c.rows(); i++) {
        if (!Double.isNaN(readings[k][i])) {
          bound(c.times(state).row(i), readings[k][i], rows);
        }
      }
      double[] push = known[k];
      state =
          a.times(state)
              .plus(e.times(w))
              .plus(Matrix.of(a.rows(), size + 1, (i, j) -> j == size ? push[i] : 0));
    }
    double[] cost = new double[size];
    cost[0] = 1;
    return new SimplexSolver(1e-9, 10, 1e-12)
        .optimize(new LinearObjectiveFunction(cost, 0), new LinearConstraintSet(rows))
        .getValue();
  }

  private static void bound(double[] affine, double centre, List<LinearConstraint> rows) {
    for (int sign : new int[] {-1, 1}) {
      double[] row = Arrays.stream(affine).limit(affine.length - 1).map(it -> sign * it).toArray();
      row[0] = -1;
      rows.add(
          new LinearConstraint(row, Relationship.LEQ, sign * (centre - affine[affine.length - 1])));
    }
  }

  @Test
  void theStatesOfAResponseGiveItsOutputPlusTheDrift() {
    double[] denominator = {-1.9, 1.1, -0.19};
    Response response = new Response(denominator, new double[][] {{0.3, -0.1, 0.05}}, 0);
    Response.Drifting plant = response.withDrift(0.9);
    double[] input = new SplittableRandom(0).doubles(30).toArray();
    double[] lagged = Response.filtered(denominator, input);
    double[] state = plant.e().times(new double[] {2});
    for (int k = 0; k < input.length; k++) {
      double wanted = 2 * Math.pow(0.9, k);
      for (int lag = 1; lag <= Math.min(k, 3); lag++) {
        wanted += response.numerators()[0][lag - 1] * lagged[k - lag];
      }
      assertThat(state[0]).isCloseTo(wanted, within(1e-10));
      double[] pushed = plant.b().times(new double[] {input[k]});
      double[] moved = plant.a().times(state);
      Arrays.setAll(state, i -> moved[i] + pushed[i]);
    }
  }
}
