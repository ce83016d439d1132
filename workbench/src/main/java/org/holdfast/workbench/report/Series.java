package org.holdfast.workbench.report;

import java.util.function.ToDoubleFunction;
import org.holdfast.runtime.setup.Factors;
import org.holdfast.workbench.plot.Chart;
import org.holdfast.workbench.plot.Style;
import org.holdfast.workbench.plot.TimeSeries;
import org.holdfast.workbench.simulation.Step;

/** One quantity over a run: its first steps in full, and its range in each slice of the whole. */
final class Series {
  private final ToDoubleFunction<Step> source;
  private final long stride;
  final double[] values;
  final double[] least;
  final double[] most;

  /** Each slice has {@code stride} steps; with no slices only the first steps are kept. */
  Series(ToDoubleFunction<Step> source, int detailed, int slices, long stride) {
    this.source = source;
    this.stride = stride;
    values = new double[detailed];
    least = Factors.filled(slices, Double.POSITIVE_INFINITY);
    most = Factors.filled(slices, Double.NEGATIVE_INFINITY);
  }

  void add(Step step) {
    long slice = step.index() / stride;
    if (step.index() < values.length) {
      values[(int) step.index()] = source.applyAsDouble(step);
    }
    if (slice < least.length) {
      double value = source.applyAsDouble(step);
      least[(int) slice] = Math.min(least[(int) slice], value);
      most[(int) slice] = Math.max(most[(int) slice], value);
    }
  }

  /** Every step, or else each slice's range. */
  TimeSeries whole() {
    return stride == 1 ? TimeSeries.line(least) : TimeSeries.band(least, most).every(stride);
  }

  /** Draws the whole run, or its first steps; as stairs where each value lasts for its step. */
  void draw(Chart panel, boolean whole, boolean held, Style style) {
    TimeSeries signal = whole ? whole() : TimeSeries.line(values);
    panel.signal(held ? signal.held() : signal, whole && stride > 1 ? style.filled() : style);
  }
}
