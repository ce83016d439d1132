package org.holdfast.workbench.simulation;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.holdfast.polytope.Sampler;
import org.holdfast.polytope.SizeLimitException;
import org.holdfast.polytope.lp.Simplex;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.workbench.geometry.ConvexBody;
import org.holdfast.workbench.geometry.PolytopeBody;
import org.jspecify.annotations.Nullable;

/** The set W = E D ⊕ margin of one run: its vertices, draws from it, and what it holds. */
final class DisturbanceSet {
  /** One step's disturbance: w = E d, plus a part of the margin. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and made a million times.
  record Draw(double[] d, double[] w) {
    Draw times(double factor) {
      return new Draw(Algebra.times(factor, d), Algebra.times(factor, w));
    }
  }

  /** How far outside, as a part of W's width, a number typed with six digits may be. */
  private static final double TYPING = 1e-6;

  /** D is widened by this part of its width, so that no program meets a sliver. Below TYPING. */
  private static final double THICKNESS = 1e-7;

  private static final int TRIES = 10_000;
  private static final int BURST_EVERY = 100;
  private static final int BURST_STEPS = 10;
  private static final double CALM = 0.1;

  private final Matrix e;
  private final Halfspaces set;
  private final Matrix back;
  private final double[] margin;
  private final BoundMonitor rows;
  private final PolytopeBody channels;
  private final double[] widths;
  private @Nullable Simplex distance;

  DisturbanceSet(Matrix e, Halfspaces set, Vec margin) {
    this.e = e;
    this.set = set;
    this.margin = margin.toArray();
    back = e.transpose();
    rows = new BoundMonitor(set);
    channels = new PolytopeBody(set, true);
    ConvexBody body = direction -> furthest(direction).w();
    int n = e.rows();
    widths = new double[n];
    Arrays.setAll(widths, j -> body.extreme(n, j, 1) - body.extreme(n, j, -1));
    double widest = Arrays.stream(widths).max().orElse(0);
    Arrays.setAll(widths, j -> widths[j] > 0 ? widths[j] : widest > 0 ? widest : 1);
  }

  /** Each step's draw from a source; {@code worst} gives the adversary's present choice. */
  LongFunction<Draw> draws(Disturbance source, Random random, Supplier<Draw> worst) {
    if (source instanceof Disturbance.Recorded given) {
      IntFunction<double[]> recorded = given.channelsFor(e);
      return step -> {
        double[] d = recorded.apply((int) step);
        // A sweep may change E under a file of d.
        return new Draw(d, given.channels() == null ? given.rows().row((int) step) : e.times(d));
      };
    }
    Supplier<Draw> uniform = uniform(random);
    return switch ((Disturbance.Pattern) source) {
      case ZERO -> step -> zero();
      case UNIFORM -> step -> uniform.get();
      case EXTREME -> step -> vertex(random);
      case WORST -> step -> worst.get();
      case BURSTY -> step -> vertex(random).times(step % BURST_EVERY < BURST_STEPS ? 1 : CALM);
    };
  }

  Draw zero() {
    return new Draw(new double[back.rows()], new double[widths.length]);
  }

  Draw furthest(double[] direction) {
    double[] d = channels.furthest(back.times(direction));
    double[] w = e.times(d);
    Arrays.setAll(w, j -> w[j] + (direction[j] >= 0 ? margin[j] : -margin[j]));
    return new Draw(d, w);
  }

  /** The vertex furthest along a random direction. For a box, all vertices are equally likely. */
  Draw vertex(Random random) {
    double[] direction = new double[widths.length];
    Arrays.setAll(direction, j -> random.nextGaussian() / widths[j]);
    return furthest(direction);
  }

  /** Draws with d uniform in D, and the margin's part uniform in its box. */
  Supplier<Draw> uniform(Random random) {
    Supplier<double[]> points = new UniformPoints(random);
    boolean hasMargin = Algebra.largest(margin) > 0;
    return () -> {
      double[] d = points.get();
      double[] w = e.times(d);
      if (hasMargin) {
        Arrays.setAll(w, j -> w[j] + margin[j] * (2 * random.nextDouble() - 1));
      }
      return new Draw(d, w);
    };
  }

  /** By rejection from D's box, unless D fills too little of that. */
  private final class UniformPoints implements Supplier<double[]> {
    private final Random random;
    private @Nullable Sampler sampler;

    UniformPoints(Random random) {
      this.random = random;
    }

    @Override
    public double[] get() {
      double[] d = new double[set.dimension()];
      for (int tries = 0; sampler == null && tries < TRIES; tries++) {
        Arrays.setAll(
            d, j -> channels.extreme(d.length, j, -1) + random.nextDouble() * channels.width(j));
        if (channels.isBox() || rows.contains(d)) {
          return d;
        }
      }
      try {
        sampler = sampler != null ? sampler : channels.polytope().sampler(random.nextLong());
      } catch (SizeLimitException e) {
        throw new InvalidInputException(
            "disturbance", "the set is too intricate to sample uniformly; use extreme or worst");
      }
      return sampler.next();
    }
  }

  /** Whether W holds w: the least t with |E d - w| ≤ margin + t widths is about zero. */
  boolean contains(double[] w) {
    if (distance == null) {
      distance = distanceProgram();
    }
    for (int j = 0; j < w.length; j++) {
      if (!(Math.abs(w[j]) <= 2 * widths[j])) {
        return false;
      }
      distance.setBound(2 * j, (margin[j] + w[j]) / widths[j]);
      distance.setBound(2 * j + 1, (margin[j] - w[j]) / widths[j]);
    }
    double[] objective = new double[distance.variables()];
    objective[objective.length - 1] = -1;
    distance.maximize(objective);
    return distance.value() >= -TYPING;
  }

  private Simplex distanceProgram() {
    int size = set.dimension();
    double[] units = new double[size];
    Arrays.setAll(units, j -> channels.width(j) > 0 ? channels.width(j) : 1);
    Matrix entry = e.times(Matrix.diagonal(units));
    Simplex program = new Simplex(size + 1);
    for (int side = 0; side < 2 * widths.length; side++) {
      int i = side / 2;
      double factor = (side % 2 == 0 ? 1 : -1) / widths[i];
      double[] row = new double[size + 1];
      Arrays.setAll(row, j -> j < size ? factor * entry.get(i, j) : -1);
      program.addRow(row, 0);
    }
    Matrix normals = set.a().times(Matrix.diagonal(units));
    for (int i = 0; i < normals.rows(); i++) {
      double[] row = normals.row(i);
      double reach =
          IntStream.range(0, size)
              .mapToDouble(j -> channels.width(j) > 0 ? Math.abs(row[j]) : 0)
              .sum();
      program.addRow(Arrays.copyOf(row, size + 1), set.b().get(i) + THICKNESS * reach);
    }
    return program;
  }
}
