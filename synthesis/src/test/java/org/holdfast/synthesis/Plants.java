package org.holdfast.synthesis;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.holdfast.runtime.model.BusSlots;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.ProblemBuilder;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.synthesis.algebra.Algebra;

/** Problems for tests. */
public final class Plants {
  private Plants() {}

  /** A matrix from its entries, row by row. */
  public static Matrix matrix(int rows, double... entries) {
    int columns = entries.length / rows;
    return Matrix.of(rows, columns, (i, j) -> entries[i * columns + j]);
  }

  /** The box with these half-widths. */
  public static Halfspaces box(double... radius) {
    return Halfspaces.box(Algebra.times(-1, radius), radius);
  }

  /** A bucket with the period M, and H. */
  public static Problem.Network network(int period, int longest, int delay) {
    return new Problem.Network(new TokenBucket(1, period, 10), longest, delay);
  }

  /** The paper's double integrator. */
  public static ProblemBuilder paper() {
    Problem.Plant plant =
        new Problem.Plant(
            matrix(2, 1, 0.1, 0, 1),
            matrix(2, 0.005, 0.1),
            0.1,
            Arrays.asList("position", "velocity"),
            Arrays.asList("force"));
    return Problem.builder(plant)
        .stateBounds(box(8, 8))
        .inputBounds(box(15))
        .disturbance(Problem.Disturbance.of(box(0.02, 0.02)))
        .cost(Problem.Cost.of(Matrix.diagonal(10, 10), Matrix.identity(1)))
        .network(network(3, 5, 0))
        .horizon(6);
  }

  /** One state that grows by a factor in each step, with set-points, for a bus. */
  public static ProblemBuilder runaway(double growth, double push) {
    return Problem.builder(
            new Problem.Plant(
                matrix(1, growth), matrix(1, 1), 0.1, List.of("heat"), List.of("power")))
        .stateBounds(box(1))
        .inputBounds(box(0.6))
        .disturbance(Problem.Disturbance.of(box(push)))
        .cost(Problem.Cost.of(Matrix.identity(1), Matrix.identity(1)))
        .network(new Problem.Network(new BusSlots(1), null, 0))
        .horizon(8)
        .tube(growing(null))
        .tracking(new Problem.Tracking(matrix(1, 1), matrix(1, 100)));
  }

  /** A plant near the identity, with lopsided bounds and, for odd seeds, a lopsided W. */
  public static ProblemBuilder random(long seed, int n, int m) {
    Random random = new Random(seed);
    Matrix a = Matrix.of(n, n, (i, j) -> (i == j ? 0.9 : 0) + 0.15 * random.nextGaussian());
    Matrix b = Matrix.of(n, m, (i, j) -> 0.3 * random.nextGaussian());
    double[] push = random.doubles(n, 0.001, 0.004).toArray();
    Halfspaces w = Halfspaces.box(Algebra.times(seed % 2 == 0 ? -1 : -0.4, push), push);
    return Problem.builder(Problem.Plant.of(a, b))
        .stateBounds(lopsided(random, n))
        .inputBounds(lopsided(random, m))
        .disturbance(Problem.Disturbance.of(w))
        .cost(Problem.Cost.of(Matrix.identity(n), Matrix.identity(m)))
        .network(network(2, 2 + random.nextInt(2), 0))
        .horizon(6);
  }

  private static Halfspaces lopsided(Random random, int n) {
    return Halfspaces.box(random.doubles(n, -9, -3).toArray(), random.doubles(n, 3, 9).toArray());
  }

  /** The design of a problem that must have one. */
  public static Outcome.Designed designed(ProblemBuilder problem) {
    Outcome outcome = Synthesizer.synthesize(problem.build());
    if (outcome instanceof Outcome.Designed designed) {
      return designed;
    }
    throw new AssertionError(outcome);
  }

  /** Why a problem that must have no design has none. */
  public static Diagnosis refusal(Problem problem) {
    Outcome outcome = Synthesizer.synthesize(problem);
    return outcome instanceof Outcome.Impossible no
        ? no.diagnosis()
        : ((Outcome.GaveUp) outcome).diagnosis();
  }

  static Problem.Tube growing(Matrix gain) {
    return new Problem.Tube(Problem.TubeKind.GROWING, gain, null);
  }

  static Problem.Tube rigid(Matrix gain, Double tolerance) {
    return new Problem.Tube(Problem.TubeKind.RIGID, gain, tolerance);
  }
}
