package org.holdfast.workbench.series;

import java.util.Arrays;
import java.util.List;
import org.holdfast.workbench.io.NumberTable;
import org.holdfast.workbench.io.TimeColumn;
import org.holdfast.workbench.io.TimeColumn.ClockContent;

/**
 * One reading of a clock, as the steps from each row to the next.
 *
 * @param steps one fewer than there are rows
 * @param start the seconds in the first row; NaN where it counts steps
 */
@SuppressWarnings("ArrayRecordComponent")
record Strides(double[] steps, double start) {
  /** How far the time between two rows may be from one step, as a part of a step. */
  static final double JITTER = 0.25;

  static Strides of(double[] times) {
    double[] apart = new double[times.length - 1];
    Arrays.setAll(apart, i -> times[i + 1] - times[i]);
    return new Strides(apart, times[0]);
  }

  static boolean isOne(double stride) {
    return Math.abs(stride - 1) <= JITTER;
  }

  Strides over(double unit) {
    return new Strides(Arrays.stream(steps).map(step -> step / unit).toArray(), start);
  }

  /** These in units of their usual size. */
  Strides relative() {
    return over(median());
  }

  /** The lower median of the positive ones; NaN where there are none. */
  double median() {
    double[] sorted = Arrays.stream(steps).filter(step -> step > 0).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[(sorted.length - 1) / 2];
  }

  long ones() {
    return Arrays.stream(steps).filter(Strides::isOne).count();
  }

  boolean areMostlyOne() {
    return 2 * ones() >= steps.length;
  }

  boolean oftenStand() {
    return 4 * Arrays.stream(steps).filter(step -> step == 0).count() >= steps.length;
  }

  private boolean mostlyFall() {
    return Arrays.stream(steps).filter(step -> step < 0).count()
        > 3 * Arrays.stream(steps).filter(step -> step > 0).count();
  }

  /** Refuses a table that lists its latest row first, unless a sure clock says otherwise. */
  static void requireForward(NumberTable table, List<TimeColumn> clocks) {
    TimeColumn falling = null;
    for (TimeColumn clock : table.rows() < 2 ? List.<TimeColumn>of() : clocks) {
      List<Strides> ways = clock.readings(table).stream().map(Strides::of).toList();
      boolean sure = clock.sure() || clock.kind() == ClockContent.TEXT;
      if (ways.stream().anyMatch(it -> it.median() > 0 && !it.mostlyFall())) {
        if (clock.sure()) {
          return;
        }
      } else if (ways.stream().anyMatch(Strides::mostlyFall)
          && (sure
              || (clock.column().index() == 0 && ways.get(0).fallEvenly())
              || ways.get(0).start > TimeColumn.RECENT_SECONDS)) {
        falling = clock;
      }
    }
    if (falling != null) {
      throw table.fault(
          "its rows run backwards, since %s falls; sort them with the oldest first, or remove that column if it is no clock"
              .formatted(falling.column().describe()));
    }
  }

  private boolean fallEvenly() {
    return over(-1).relative().areMostlyOne();
  }
}
