package org.holdfast.workbench.simulation;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import org.holdfast.polytope.SizeLimitException;
import org.holdfast.polytope.lp.Simplex;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.synthesis.core.Sets;
import org.holdfast.workbench.geometry.Body;
import org.holdfast.workbench.geometry.RowBody;
import org.jspecify.annotations.Nullable;

/** The set W = E D of one run: its vertices, draws from it, and what it holds. */
final class DisturbanceSet {
  /** How far outside, as a part of W's width, a number typed with six digits may be. */
  private static final double TYPING = 1e-6;

  private static final int TRIES = 10_000;

  private final Problem.Disturbance given;
  private final Bounds rows;
  private final RowBody channels;
  private final Body body;
  private final double[] widths;
  private @Nullable Supplier<double[]> sampler;
  private @Nullable Simplex distance;

  DisturbanceSet(Problem.Disturbance given) {
    this.given = given;
    rows = new Bounds(given.set(), Vec.zeros(given.set().dimension()));
    channels = new RowBody(given.set());
    body = channels.map(given.e());
    int n = given.e().rows();
    widths = new double[n];
    Arrays.setAll(widths, j -> body.extreme(n, j, 1) - body.extreme(n, j, -1));
    double widest = Arrays.stream(widths).max().orElse(0);
    Arrays.setAll(widths, j -> widths[j] > 0 ? widths[j] : widest > 0 ? widest : 1);
  }

  int dimension() {
    return widths.length;
  }

  double[] furthest(double[] direction) {
    return body.furthest(direction);
  }

  /** The vertex furthest along a random direction. For a box, all vertices are equally likely. */
  double[] vertex(Random random) {
    double[] direction = new double[widths.length];
    Arrays.setAll(direction, j -> random.nextGaussian() / widths[j]);
    return body.furthest(direction);
  }

  /** E d, with d uniform in D: by rejection from its box, unless D fills too little of that. */
  double[] uniform(Random random) {
    int size = given.set().dimension();
    double[] d = new double[size];
    for (int tries = 0; sampler == null && tries < TRIES; tries++) {
      for (int j = 0; j < size; j++) {
        double min = channels.extreme(size, j, -1);
        d[j] = min + random.nextDouble() * (channels.extreme(size, j, 1) - min);
      }
      if (channels.isBox() || rows.track(d, rows.untouched())) {
        return given.e().times(d);
      }
    }
    if (sampler == null) {
      sampler = exactSampler(random.nextLong());
    }
    return given.e().times(sampler.get());
  }

  private Supplier<double[]> exactSampler(long seed) {
    try {
      return Sets.polytope(given.set()).sampler(seed)::next;
    } catch (SizeLimitException e) {
      throw new InvalidInputException(
          "disturbance", "the set is too intricate to sample uniformly; use extreme or worst");
    }
  }

  /** Whether some d in D has E d = w: the least t with |E d - w| ≤ t widths is about zero. */
  boolean contains(double[] w) {
    if (distance == null) {
      distance = distanceProgram();
    }
    for (int j = 0; j < w.length; j++) {
      if (!(Math.abs(w[j]) <= 2 * widths[j])) {
        return false;
      }
      distance.setBound(2 * j, w[j] / widths[j]);
      distance.setBound(2 * j + 1, -w[j] / widths[j]);
    }
    double[] objective = new double[distance.variables()];
    objective[objective.length - 1] = -1;
    distance.maximize(objective);
    return distance.value() >= -TYPING;
  }

  private Simplex distanceProgram() {
    int size = given.set().dimension();
    double[] units = new double[size];
    Arrays.setAll(units, j -> channels.extreme(size, j, 1) - channels.extreme(size, j, -1));
    Arrays.setAll(units, j -> units[j] > 0 ? units[j] : 1);
    Matrix e = given.e().times(Matrix.diagonal(units));
    Simplex program = new Simplex(size + 1);
    for (int side = 0; side < 2 * widths.length; side++) {
      int i = side / 2;
      double factor = (side % 2 == 0 ? 1 : -1) / widths[i];
      double[] row = new double[size + 1];
      Arrays.setAll(row, j -> j < size ? factor * e.get(i, j) : -1);
      program.addRow(row, 0);
    }
    Matrix normals = given.set().a().times(Matrix.diagonal(units));
    for (int i = 0; i < normals.rows(); i++) {
      program.addRow(Arrays.copyOf(normals.row(i), size + 1), given.set().b().get(i));
    }
    return program;
  }
}
