package org.holdfast.synthesis.random;

import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import org.holdfast.runtime.model.DisjointWindow;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.ProblemBuilder;
import org.holdfast.runtime.model.SlidingWindow;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.runtime.model.Vec;

/**
 * Seeded problems with one or two inputs: stable, integrating, oscillating and unstable modes;
 * asymmetric, missing and slanted bounds; thin disturbances; singular weights; every traffic rule;
 * and units up to a million apart. Some have no design, on purpose.
 */
public final class RandomProblems {
  private final SplittableRandom random;
  private final int n;
  private final int m;
  private final double[] unit;

  private RandomProblems(long seed, int states) {
    random = new SplittableRandom(seed);
    n = states;
    m = chance(0.4) ? 2 : 1;
    boolean uneven = chance(0.25);
    unit = new double[n];
    Arrays.setAll(unit, j -> uneven ? decades(-3, 3) : 1);
  }

  /** A problem with a rigid tube and a holding actuator. The same arguments give the same one. */
  public static Problem plain(long seed, int states) {
    return new RandomProblems(seed, states).base().name("random " + seed).build();
  }

  /**
   * The plain problem with a random mix of growing tube, send price, predictive actuator, output
   * feedback, delay, set-points and operating point.
   */
  public static Problem varied(long seed, int states) {
    RandomProblems draw = new RandomProblems(seed, states);
    return draw.vary(draw.base().name("varied " + seed).build());
  }

  /** The varied problem with some options for certain, and a random mix of the others. */
  public static Problem withOptions(long seed, int states, RandomOptions.Extra... certain) {
    RandomProblems draw = new RandomProblems(seed, states);
    Problem varied = draw.vary(draw.base().name("varied " + seed).build());
    return new RandomOptions(draw, varied, Set.of(certain)).problem();
  }

  /** The typical size of a state. */
  double unit(int state) {
    return unit[state];
  }

  private ProblemBuilder base() {
    Matrix toUnits = Matrix.diagonal(unit);
    Matrix a = dynamics();
    Matrix b = toUnits.times(uniform(n, m).times(between(0.1, 0.6)));
    TrafficRule rule = rule();
    int channels = chance(0.3) ? 1 + random.nextInt(n) : n;
    Matrix e = toUnits.times(channels < n ? uniform(n, channels) : Matrix.identity(n));
    double[] start = new double[n];
    Arrays.setAll(start, j -> unit[j] * between(-0.5, 0.5));
    return Problem.builder(
            Problem.Plant.of(Matrix.of(n, n, (i, j) -> a.get(i, j) * unit[i] / unit[j]), b))
        .stateBounds(stateBounds())
        .inputBounds(box(m, between(1, 4)))
        .disturbance(new Problem.Disturbance(box(channels, decades(-3, -1.3)), e))
        .cost(cost())
        .network(new Problem.Network(rule, rule.period() + random.nextInt(3), 0))
        .horizon(rule.period() + 3 + random.nextInt(5))
        .initial(new Problem.Initial(Vec.of(start), Vec.zeros(m), rule.idle(), Vec.of(start)));
  }

  /** Modes along the diagonal, coupled above it, and then seen in a turned basis. */
  private Matrix dynamics() {
    double[][] modes = Matrix.of(n, n, (i, j) -> j > i ? between(-0.2, 0.2) : 0).toArray();
    int k = 0;
    while (k < n) {
      double radius = chance(0.2) ? 1 : between(0.6, 1.08);
      double angle = k + 1 < n && chance(0.4) ? between(0.05, 0.7) : 0;
      modes[k][k] = radius * StrictMath.cos(angle);
      if (angle > 0) {
        modes[k + 1][k + 1] = modes[k][k];
        modes[k][k + 1] = radius * StrictMath.sin(angle);
        modes[k + 1][k] = -modes[k][k + 1];
      }
      k += angle > 0 ? 2 : 1;
    }
    Matrix normal = uniform(n, 1);
    double square = normal.transpose().times(normal).get(0, 0);
    Matrix mirror = Matrix.identity(n).minus(normal.times(normal.transpose()).times(2 / square));
    return mirror.times(Matrix.of(modes)).times(mirror);
  }

  private Halfspaces stateBounds() {
    double[] min = new double[n];
    double[] max = new double[n];
    for (int j = 0; j < n; j++) {
      boolean free = chance(0.15);
      min[j] = free || chance(0.05) ? Double.NEGATIVE_INFINITY : -unit[j] * between(1, 5);
      max[j] = free ? Double.POSITIVE_INFINITY : unit[j] * between(1, 5);
    }
    Halfspaces box = Halfspaces.box(min, max);
    return chance(0.25) ? withSlantedRow(box, between(1.5, 4)) : box;
  }

  private Halfspaces withSlantedRow(Halfspaces box, double bound) {
    return box.and(new Halfspaces(onStates(1), Vec.of(bound)));
  }

  Halfspaces box(int size, double radius) {
    boolean symmetric = chance(0.6);
    double[] min = new double[size];
    double[] max = new double[size];
    Arrays.setAll(max, j -> radius * between(0.5, 1));
    Arrays.setAll(min, j -> symmetric ? -max[j] : -radius * between(0.3, 1));
    return Halfspaces.box(min, max);
  }

  private Problem.Cost cost() {
    double[] weights = new double[n];
    Arrays.setAll(weights, j -> j > 0 && chance(0.2) ? 0 : decades(-1, 1) / (unit[j] * unit[j]));
    Matrix r = Matrix.identity(m).times(decades(-1, 1));
    return new Problem.Cost(Matrix.diagonal(weights), r, r.times(chance(0.3) ? 1e-3 : 0), 0);
  }

  private TrafficRule rule() {
    int sends = 1 + random.nextInt(2);
    int length = sends + 1 + random.nextInt(2 * sends);
    return switch (random.nextInt(4)) {
      case 0 -> new DisjointWindow(length, sends);
      case 1 -> new SlidingWindow(length, sends);
      default -> new TokenBucket(sends, length, length + random.nextInt(8));
    };
  }

  private Problem vary(Problem plain) {
    ProblemBuilder varied = plain.toBuilder();
    Problem.Network network = plain.network();
    Integer maxInterval = network.maxInterval();
    if (chance(0.4)) {
      Problem.Cost cost = plain.cost();
      double price = chance(0.5) ? decades(-3, -1) : 0;
      varied.tube(new Problem.Tube(Problem.TubeKind.GROWING, null, null));
      varied.cost(new Problem.Cost(cost.q(), cost.r(), cost.s(), price));
      maxInterval = chance(0.5) ? null : maxInterval;
    } else if (chance(0.4)) {
      varied.actuator(Problem.ActuatorKind.PREDICTIVE);
    }
    int delay = chance(0.35) ? 1 + random.nextInt(2) : 0;
    varied.network(new Problem.Network(network.rule(), maxInterval, delay));
    if (chance(0.3)) {
      int outputs = Math.max(n - 1, 1);
      varied.output(new Problem.Output(onStates(outputs), box(outputs, decades(-4, -2.5))));
    }
    if (chance(0.35)) {
      varied.tracking(new Problem.Tracking(onStates(1), Matrix.diagonal(decades(1, 3))));
    }
    return (chance(0.3) ? shift(plain, varied) : varied).build();
  }

  private ProblemBuilder shift(Problem plain, ProblemBuilder varied) {
    double[] state = Matrix.diagonal(unit).times(uniform(1, n).times(20).row(0));
    double[] input = uniform(1, m).times(20).row(0);
    double[] start = new double[n];
    Arrays.setAll(start, j -> state[j] + plain.initial().state().get(j));
    return varied
        .operatingPoint(new Problem.OperatingPoint(Vec.of(state), Vec.of(input)))
        .stateBounds(plain.stateBounds().relativeTo(negated(state)))
        .inputBounds(plain.inputBounds().relativeTo(negated(input)))
        .initial(
            new Problem.Initial(
                Vec.of(start), Vec.of(input), plain.initial().traffic(), Vec.of(start)));
  }

  private static Vec negated(double[] point) {
    return Vec.of(Arrays.stream(point).map(entry -> -entry).toArray());
  }

  Matrix onStates(int rows) {
    return Matrix.of(rows, n, (i, j) -> between(-1, 1) / unit[j]);
  }

  Matrix uniform(int rows, int columns) {
    return Matrix.of(rows, columns, (i, j) -> between(-1, 1));
  }

  double decades(double least, double most) {
    return StrictMath.pow(10, between(least, most));
  }

  double between(double least, double most) {
    return least + (most - least) * random.nextDouble();
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }
}
