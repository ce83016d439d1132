package org.holdfast.runtime.kernel.search;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.Snapshot;

/**
 * Learns what a reserve is worth: much where surprises are rare and big, and nothing where they
 * come evenly. A surprise is how far a state is from what the last step foresaw, squared in the
 * metric of the terminal cost.
 */
public final class Surprises {
  /** The steps over which both means are taken. */
  private static final int MEMORY = 500;

  /** A surprise counts as rare as far as it passes so many mean ones. */
  private static final double RARE = 20;

  /** ρ is this multiple of the mean rare surprise. */
  private static final double WEIGHT = 30;

  private final double[][] metric;

  /** The next state less its steady state, as the last plan had it. */
  private final double[] foreseen;

  private boolean foresees;
  private int seen;
  private double mean;
  private double rare;

  /** Keeps the terminal cost. */
  public Surprises(double[][] metric) {
    this.metric = metric;
    foreseen = new double[metric.length];
  }

  double weight() {
    return WEIGHT * rare;
  }

  /** Takes in this step's state, less its steady state. */
  void see(double[] deviation) {
    if (!foresees) {
      return;
    }
    Dense.addScaled(foreseen, -1, deviation, foreseen.length);
    double surprise = Dense.quadratic(metric, foreseen, 0);
    seen = Math.min(seen + 1, MEMORY);
    mean += (surprise - mean) / seen;
    rare += (Math.max(0, surprise - RARE * mean) - rare) / seen;
  }

  void foresee(double[] deviation) {
    System.arraycopy(deviation, 0, foreseen, 0, foreseen.length);
    foresees = true;
  }

  /** Lowers the weight by a factor. */
  void discount(double factor) {
    rare *= factor;
  }

  /** A step without a plan foresees nothing. */
  void skip() {
    foresees = false;
  }

  /** Forgets all surprises. */
  public void reset() {
    Arrays.fill(foreseen, 0);
    foresees = false;
    seen = 0;
    mean = 0;
    rare = 0;
  }

  /** Saves or restores all that outlasts a step. */
  public void transfer(Snapshot snapshot) {
    snapshot.numbers(foreseen);
    foresees = snapshot.flag(foresees);
    seen = snapshot.whole(seen);
    mean = snapshot.number(mean);
    rare = snapshot.number(rare);
  }
}
