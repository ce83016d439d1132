package org.holdfast.workbench.study;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.holdfast.runtime.model.Vec;

/**
 * One quantity in each run of a design.
 *
 * @param values one value for each seed, in order
 */
public record Sample(Vec values) {
  static Sample of(DoubleStream values) {
    return new Sample(Vec.of(values.toArray()));
  }

  /** The mean. */
  public double mean() {
    return Arrays.stream(values.toArray()).average().orElseThrow();
  }

  /** The standard deviation; 0 for a single run. */
  public double deviation() {
    double mean = mean();
    if (least() == most()) {
      return 0;
    }
    double squares = Arrays.stream(values.toArray()).map(v -> (v - mean) * (v - mean)).sum();
    return Math.sqrt(squares / (values.size() - 1));
  }

  /** The least value. */
  public double least() {
    return Arrays.stream(values.toArray()).min().orElseThrow();
  }

  /** The largest value. */
  public double most() {
    return Arrays.stream(values.toArray()).max().orElseThrow();
  }

  /** Half the width of the mean's 95% confidence interval, by Student's t. */
  double uncertainty() {
    int runs = values.size();
    return runs < 2
        ? 0
        : new TDistribution(null, runs - 1).inverseCumulativeProbability(0.975)
            * deviation()
            / Math.sqrt(runs);
  }

  Sample map(DoubleUnaryOperator change) {
    return of(Arrays.stream(values.toArray()).map(change));
  }

  /** Combines two samples seed by seed. */
  Sample with(Sample other, DoubleBinaryOperator combine) {
    return of(
        IntStream.range(0, values.size())
            .mapToDouble(i -> combine.applyAsDouble(values.get(i), other.values.get(i))));
  }
}
