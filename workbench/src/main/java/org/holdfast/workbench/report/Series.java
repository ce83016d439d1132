package org.holdfast.workbench.report;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.holdfast.workbench.simulation.Step;

/** One quantity over a run: its first steps in full, and its range in each slice of the whole. */
final class Series {
  private final ToDoubleFunction<Step> source;
  final double[] values;
  final double[] least;
  final double[] most;
  private final double[] sums;
  private final long[] counts;

  Series(ToDoubleFunction<Step> source, int detailed, int slices) {
    this.source = source;
    values = new double[detailed];
    least = new double[slices];
    most = new double[slices];
    sums = new double[slices];
    counts = new long[slices];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
  }

  void add(Step step, int slice) {
    double value = source.applyAsDouble(step);
    if (step.index() < values.length) {
      values[(int) step.index()] = value;
    }
    least[slice] = Math.min(least[slice], value);
    most[slice] = Math.max(most[slice], value);
    sums[slice] += value;
    counts[slice]++;
  }

  /** The mean up to the end of each slice. */
  double[] runningMeans() {
    double[] means = new double[sums.length];
    double sum = 0;
    long count = 0;
    for (int i = 0; i < means.length; i++) {
      sum += sums[i];
      count += counts[i];
      means[i] = sum / count;
    }
    return means;
  }
}
