package org.holdfast.workbench.series;

import java.util.ArrayList;
import java.util.List;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.io.NumberTable;
import org.holdfast.workbench.io.TimeColumn;
import org.holdfast.workbench.io.TimeColumn.ClockContent;
import org.holdfast.workbench.text.TimeText;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/**
 * The time of a table's first row, by which the tables of one run are aligned.
 *
 * @param file the table
 * @param text the time as it is written
 * @param axis what it is counted from
 * @param zone as {@link TimeText#zone} gives it
 * @param seconds each way to read it
 */
public record Start(String file, String text, Axis axis, String zone, List<Double> seconds) {
  /** What a clock counts from, the firmest first. */
  public enum Axis {
    /** 1970. */
    DATE,
    /** Some midnight. */
    TIME_OF_DAY,
    /** Some moment. */
    ELAPSED
  }

  private static final double DAY = 86_400;

  /** 1970 as spreadsheets count days. */
  private static final double SERIAL_1970 = 25_569 * DAY;

  static Start of(NumberTable table, TimeColumn clock, List<Double> seconds) {
    String text = clock.firstText(table);
    if (clock.kind() == ClockContent.TEXT) {
      Axis undated = text.matches("\\d+:.*") ? Axis.TIME_OF_DAY : Axis.ELAPSED;
      Axis axis = TimeText.hasDate(text) ? Axis.DATE : undated;
      return new Start(table.file(), text, axis, TimeText.zone(text), seconds);
    } else if (seconds.get(0) < TimeColumn.RECENT_SECONDS) {
      return new Start(table.file(), text, Axis.ELAPSED, "", seconds);
    }
    boolean serial = Typed.number(text.replace(',', '.')) < TimeColumn.RECENT_SECONDS;
    List<Double> since1970 = List.of(seconds.get(0) - (serial ? SERIAL_1970 : 0));
    return new Start(table.file(), text, Axis.DATE, serial ? "" : "utc", since1970);
  }

  /** The one that tells more of when a run starts; the first where they tell alike. */
  public static @Nullable Start firmer(@Nullable Start first, @Nullable Start second) {
    return first == null || (second != null && second.axis.compareTo(first.axis) < 0)
        ? second
        : first;
  }

  /**
   * The steps from the start of the run to this one. Only dates can shift a table: other clocks
   * must agree, or have nothing to do with each other.
   */
  double stepsAfter(Start run, @Nullable Double dt) {
    if ((axis == Axis.ELAPSED) != (run.axis == Axis.ELAPSED)) {
      return 0;
    } else if (axis != Axis.DATE || run.axis != Axis.DATE) {
      if (agrees(run, dt) || (isAboutZero(dt) && run.isAboutZero(dt))) {
        return 0;
      }
      throw fault(run, "only dates can align them; give both dates, or let them start alike");
    } else if (!zone.equals(run.zone)) {
      throw fault(
          run, "their time zones may differ; give both an offset such as +01:00, or neither");
    }
    List<Double> lags = lags(run);
    if (lags.size() > 1) {
      throw fault(run, "the day or the month may come first; write dates as in 2024-03-05");
    } else if (dt == null && lags.get(0) != 0) {
      throw fault(run, "the plant has no dt to align them by; give one, or let them start alike");
    }
    return dt == null ? 0 : lags.get(0) / dt;
  }

  /** Two tables that can each be read in two ways are taken to be written alike. */
  private List<Double> lags(Start run) {
    List<Double> lags = new ArrayList<>();
    for (int i = 0; i < seconds.size(); i++) {
      for (int j = 0; j < run.seconds.size(); j++) {
        if (i == j || seconds.size() != run.seconds.size()) {
          lags.add(seconds.get(i) - run.seconds.get(j));
        }
      }
    }
    return lags.stream().distinct().toList();
  }

  private boolean agrees(Start run, @Nullable Double dt) {
    return lags(run).stream()
        .map(lag -> axis == Axis.ELAPSED ? lag : Math.IEEEremainder(lag, DAY))
        .anyMatch(lag -> Math.abs(lag) <= (dt == null ? 0 : Strides.JITTER * dt));
  }

  /** Rows may count from 0 or from one step. */
  boolean isAboutZero(@Nullable Double dt) {
    return axis == Axis.ELAPSED
        && Math.abs(seconds.get(0)) <= (1 + Strides.JITTER) * (dt == null ? 1 : dt);
  }

  /** Why this table does not go with the one that starts the run. */
  InvalidInputException fault(Start run, String why) {
    return new InvalidInputException(
        file, "", "starts at %s, and %s at %s: %s".formatted(text, run.file, run.text, why));
  }
}
