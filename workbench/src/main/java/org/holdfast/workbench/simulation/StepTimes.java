package org.holdfast.workbench.simulation;

/** The distribution of step times, in fixed memory. Quantiles are within 2%; the rest is exact. */
public final class StepTimes {
  private static final int BINS_PER_DOUBLING = 32;
  private static final double BIN_WIDTH = Math.log(2) / BINS_PER_DOUBLING;

  private final long[] counts = new long[Long.SIZE * BINS_PER_DOUBLING];
  private long steps;
  private long total;
  private long worst;

  StepTimes() {}

  void add(long nanos) {
    counts[(int) (Math.log((double) Math.max(nanos, 1)) / BIN_WIDTH)]++;
    steps++;
    total += nanos;
    worst = Math.max(worst, nanos);
  }

  /** The mean, in microseconds. */
  public double mean() {
    return total / 1000.0 / steps;
  }

  /** The longest step, in microseconds. */
  public double worst() {
    return worst / 1000.0;
  }

  /** The microseconds within which a given part of the steps ended, such as 0.5 or 0.99. */
  public double quantile(double part) {
    long seen = 0;
    for (int bin = 0; bin < counts.length; bin++) {
      seen += counts[bin];
      if (seen > 0 && seen >= part * steps) {
        return seen == steps ? worst() : Math.exp((bin + 0.5) * BIN_WIDTH) / 1000;
      }
    }
    return worst();
  }
}
