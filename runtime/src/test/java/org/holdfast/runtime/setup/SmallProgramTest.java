package org.holdfast.runtime.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.qp.SmallProgram;
import org.holdfast.runtime.kernel.qp.Verdict;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmallProgramTest {
  private static SmallProgram nearestToOrigin(double[][] rows, double... limits) {
    return new LeastSquaresFit(Matrix.identity(2)).within(Halfspaces.of(2, rows, limits));
  }

  /** The mean is placed so that a chosen point, with chosen multipliers, is the optimum. */
  @Property(tries = 300, seed = "3")
  void findsAPlantedOptimum(@ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int size) {
    SplittableRandom random = new SplittableRandom(seed);
    Matrix root = Matrix.of(size + 2, size, (i, j) -> random.nextGaussian());
    double[] optimum = random.doubles(size, -1, 1).toArray();
    double[] force = new double[size];
    double[][] normals = new double[6 * size][];
    double[] limits = new double[normals.length];
    for (int i = 0; i < normals.length; i++) {
      double[] normal = random.doubles(size, -1, 1).toArray();
      normals[i] =
          Matrix.identity(size).times(Math.signum(Dense.dot(normal, optimum, 0))).times(normal);
      // A third of the rows pass through the optimum, so that it is often degenerate.
      boolean touches = random.nextInt(3) == 0;
      limits[i] = Dense.dot(normals[i], optimum, 0) + (touches ? 0 : random.nextDouble());
      Dense.addScaled(
          force, touches && random.nextBoolean() ? random.nextDouble() : 0, normals[i], size);
    }
    SmallProgram program = new LeastSquaresFit(root).within(Halfspaces.of(size, normals, limits));
    Dense.addScaled(program.mean, 1, optimum, size);
    Dense.addScaled(
        program.mean, 1, Factors.inverse(root.transpose().times(root)).times(force), size);
    assertThat(program.solve()).isEqualTo(Verdict.SOLVED);
    assertThat(program.point).containsExactly(optimum, within(1e-4));
  }

  @Test
  void rowsThatContradictEachOtherAreInfeasible() {
    SmallProgram program = nearestToOrigin(new double[][] {{1, 1}, {1, -1}, {-1, 0}}, 1, 1, -1.001);
    assertThat(program.solve()).isEqualTo(Verdict.INFEASIBLE);
    program.rows.move(2, 0.002);
    assertThat(program.solve()).isEqualTo(Verdict.SOLVED);
  }

  /** y ≥ 1 and y ≤ 1 + angle · (x - 2): the wedge begins at x = 2, plus what shrinking takes. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-7, 1e-9, 1e-11})
  void nearlyParallelRowsAreNotTakenForAContradiction(double angle) {
    SmallProgram program =
        nearestToOrigin(new double[][] {{0, -1}, {-angle, 1}}, -1, 1 - 2 * angle);
    assertThat(program.solve()).isEqualTo(Verdict.SOLVED);
    assertThat(program.point[0]).isCloseTo(2 + 2e-7 / angle, within(1e-3 * program.point[0]));
  }
}
