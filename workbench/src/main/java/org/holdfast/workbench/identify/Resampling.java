package org.holdfast.workbench.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.plan.Words;
import org.holdfast.workbench.series.SignalLog;

/**
 * Puts a log on even steps. An input becomes its mean over the step. An output is read at the
 * step's time and is not averaged, since the controller will get single readings with their noise.
 */
final class Resampling {
  /** The most steps in one log. */
  static final int MOST_STEPS = 200_000;

  /** A shorter stretch says no more than its unknown start and offset take. */
  static final int SHORTEST = 12;

  /** Rows that are this many times as far apart as three in four are, have a gap between them. */
  private static final double GAP = 1.5;

  // An input is held across a gap of so many steps, if it changes there by this part of its range.
  private static final double BRIDGED_STEPS = 6;
  private static final double BRIDGED_CHANGE = 0.1;

  /** A row this near a step, as a part of the rows' spacing, is that step's. */
  private static final double JITTER = 0.1;

  private final SignalLog log;
  private final double dt;

  /** The rows of one run of the clock. */
  private final int from;

  private final int to;
  private final int steps;

  private Resampling(SignalLog log, double dt, int from, int to) {
    this.log = log;
    this.dt = dt;
    this.from = from;
    this.to = to;
    steps = (int) ((log.times[to - 1] - log.times[from] + JITTER * log.spacing) / dt) + 1;
  }

  /** The stretches of a log whose first so many columns are outputs. */
  static List<Stretch> of(SignalLog log, int outputs, double dt) {
    if (dt < log.spacing / GAP) {
      throw log.table.fault(
          "has a row every %s s, which is too few for steps of %s s"
              .formatted(Words.number(log.spacing), Words.number(dt)));
    }
    List<Stretch> stretches = new ArrayList<>();
    double pause = 10 * BRIDGED_STEPS * Math.max(dt, log.spacing);
    int before = 0;
    int from = 0;
    for (int row = 1; row <= log.times.length; row++) {
      double stride = row < log.times.length ? log.times[row] - log.times[row - 1] : -1;
      if (stride < 0 || stride > pause) {
        Resampling run = new Resampling(log, dt, from, row);
        if (before + run.steps > MOST_STEPS) {
          throw log.table.fault(
              "has more steps than the limit of "
                  + MOST_STEPS
                  + "; give a longer step, or less of it");
        }
        run.addTo(stretches, outputs, before);
        before += run.steps;
        from = row;
      }
    }
    return stretches;
  }

  private void addTo(List<Stretch> stretches, int outputs, int before) {
    double[][] signals = new double[log.values.length][];
    double widest = widest(IntStream.range(from, to).toArray());
    Arrays.setAll(signals, j -> j < outputs ? read(log.values[j], widest) : held(log.values[j]));
    Stretch whole =
        new Stretch(
            log.table.file(),
            before,
            0,
            Arrays.copyOf(signals, outputs),
            Arrays.copyOfRange(signals, outputs, signals.length));
    int start = 0;
    for (int step = 0; step <= steps; step++) {
      int at = step;
      if (step == steps || Arrays.stream(whole.inputs()).anyMatch(it -> Double.isNaN(it[at]))) {
        if (step - start >= SHORTEST) {
          stretches.add(whole.part(start, step));
        }
        start = step + 1;
      }
    }
  }

  private int[] rowsWith(double[] values) {
    return IntStream.range(from, to).filter(row -> Double.isFinite(values[row])).toArray();
  }

  /** A row's time, in steps. */
  private double at(int row) {
    double exact = (log.times[row] - log.times[from]) / dt;
    return Math.abs(exact - Math.rint(exact)) * dt <= JITTER * log.spacing
        ? Math.rint(exact)
        : exact;
  }

  /** The most steps between two of some rows that are no gap. */
  private double widest(int[] rows) {
    double[] strides = SignalLog.strides(Arrays.stream(rows).mapToDouble(this::at).toArray());
    Arrays.sort(strides);
    return Math.max(strides.length == 0 ? 0 : GAP * strides[3 * (strides.length - 1) / 4], 0.5);
  }

  private double[] read(double[] values, double widest) {
    double[] read = new double[steps];
    Arrays.fill(read, Double.NaN);
    int[] rows = rowsWith(values);
    for (int i = 0; i < rows.length; i++) {
      int next = rows[Math.min(i + 1, rows.length - 1)];
      double start = at(rows[i]);
      double span = at(next) - start;
      for (int step = (int) Math.ceil(start); step <= start + span && step < steps; step++) {
        if (step == start) {
          read[step] = values[rows[i]];
        } else if (span <= widest) {
          read[step] = values[rows[i]] + (values[next] - values[rows[i]]) * (step - start) / span;
        }
      }
    }
    return read;
  }

  private double[] held(double[] values) {
    int[] rows = rowsWith(values);
    DoubleSummaryStatistics range =
        Arrays.stream(rows).mapToDouble(row -> values[row]).summaryStatistics();
    double slight = BRIDGED_CHANGE * (range.getMax() - range.getMin());
    // A load may well be logged less often than the rest.
    double widest = widest(rows);
    double[] sums = new double[steps];
    double[] covered = new double[steps];
    for (int i = 0; i < rows.length; i++) {
      boolean isLast = i + 1 == rows.length;
      double start = at(rows[i]);
      double end = isLast ? Math.floor(start) + 1 : at(rows[i + 1]);
      boolean isKnown =
          isLast
              || end - start <= widest
              || (end - start <= BRIDGED_STEPS
                  && Math.abs(values[rows[i + 1]] - values[rows[i]]) <= slight);
      // Across a gap, the row still tells its own step.
      double known = isKnown ? end : Math.min(end, start + log.spacing / dt);
      for (int step = (int) start; step < known && step < steps; step++) {
        double part = Math.min(known, step + 1) - Math.max(start, step);
        sums[step] += part * values[rows[i]];
        covered[step] += part;
      }
    }
    Arrays.setAll(sums, k -> covered[k] > 1 - JITTER ? sums[k] / covered[k] : Double.NaN);
    return sums;
  }
}
