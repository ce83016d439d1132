package org.holdfast.runtime.setup;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.plan.BoundKey;
import org.holdfast.runtime.plan.PlanningModel;

/** A plant to warm up or test a controller on, with draws from the boundaries of its sets. */
public final class ModelPlant {
  /** In absolute units. */
  public double[] state;

  private final PlanningModel real;
  private final SplittableRandom random;

  /** The real plant at its start. */
  public ModelPlant(PlanningModel real, SplittableRandom random) {
    this.real = real;
    this.random = random;
    state = real.start().state().toArray();
  }

  /** With half of an extreme noise. */
  public double[] measurement() {
    double[] exact = real.sensing().c().times(state);
    Halfspaces noise = real.sensing().noise();
    return noise == null ? exact : sum(exact, 0.5, boundary(noise, new double[exact.length]));
  }

  /** An extreme d. */
  public double[] disturbance() {
    Halfspaces set = real.errors().causes().loads().set();
    return boundary(set, new double[set.dimension()]);
  }

  /**
   * A state in a random direction, at a share of the way from the operating point to the bounds.
   */
  public double[] randomState(double share) {
    double[] rest = real.rest().state().toArray();
    return sum(rest, share, boundary(real.bounds(BoundKey.STATE).set(), rest));
  }

  /** One step, under a multiple of an extreme disturbance. */
  public void advance(double[] input, double strength) {
    double[] rest = real.rest().state().toArray();
    double[] moved = real.a().times(sum(state, -1, rest));
    double[] driven = real.b().times(sum(input, -1, real.rest().input().toArray()));
    double[] pushed = real.errors().causes().loads().map().times(disturbance());
    state = sum(sum(sum(rest, 1, moved), 1, driven), strength, pushed);
  }

  /** The way from a point to a set's boundary in a random direction; of length 1 if it has none. */
  private double[] boundary(Halfspaces set, double[] from) {
    double[] direction = new double[from.length];
    Arrays.setAll(direction, j -> 2 * random.nextDouble() - 1);
    double[] speed = set.a().times(direction);
    double[] used = set.a().times(from);
    double length = Double.POSITIVE_INFINITY;
    for (int row = 0; row < speed.length; row++) {
      length =
          speed[row] > 0 ? Math.min(length, (set.b().get(row) - used[row]) / speed[row]) : length;
    }
    return sum(new double[from.length], Double.isFinite(length) ? length : 1, direction);
  }

  /** x + factor y. */
  public static double[] sum(double[] x, double factor, double[] y) {
    double[] sum = new double[x.length];
    Arrays.setAll(sum, j -> x[j] + factor * y[j]);
    return sum;
  }
}
