package org.holdfast.workbench.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.workbench.io.Column;
import org.holdfast.workbench.io.ColumnChoice;
import org.holdfast.workbench.io.NumberTable;
import org.holdfast.workbench.io.SampleTime;
import org.holdfast.workbench.io.TimeColumn;
import org.holdfast.workbench.io.TimeColumn.ClockContent;
import org.holdfast.workbench.io.Units;
import org.jspecify.annotations.Nullable;

/** Some columns of a log, with the time of each row. The rows may be uneven, and cells missing. */
public final class SignalLog {
  /** The file. */
  public final NumberTable table;

  /** The columns that were asked for. */
  public final ColumnChoice choice;

  /** [column][row], oldest first; NaN where a cell holds no number. */
  public final double[][] values;

  /** The seconds of each of those rows. They fall only where two logs were joined. */
  public final double[] times;

  /** The usual seconds from row to row. */
  public final double spacing;

  /** Where the times come from. */
  private String clock = "";

  /**
   * Reads a log.
   *
   * @param wanted each a column's name, or its number from 1
   * @param dt the seconds from row to row if the log does not tell, or else null
   */
  public SignalLog(NumberTable table, List<String> wanted, @Nullable Double dt) {
    this.table = table;
    choice = ColumnChoice.picked(table, wanted);
    double[] all = times(dt);
    int[] timed = IntStream.range(0, all.length).filter(row -> Double.isFinite(all[row])).toArray();
    double stride = median(strides(Arrays.stream(timed).mapToDouble(row -> all[row]).toArray()));
    if (!(Math.abs(stride) > 0)) {
      throw table.fault("needs rows at different times, but " + clock + " does not move");
    }
    int[] rows =
        IntStream.range(0, timed.length)
            .map(i -> timed[stride > 0 ? i : timed.length - 1 - i])
            .toArray();
    spacing = Math.abs(stride);
    times = Arrays.stream(rows).mapToDouble(row -> all[row]).toArray();
    values =
        Arrays.stream(table.readings(choice.columns()))
            .map(column -> Arrays.stream(rows).mapToDouble(row -> column[row]).toArray())
            .toArray(double[][]::new);
  }

  private double[] times(@Nullable Double dt) {
    List<TimeColumn> clocks = new ArrayList<>(TimeColumn.among(table, choice.others()));
    clocks.removeIf(it -> table.holdsOneValue(it.column()) || !(it.sure() || it.isLikely(table)));
    clocks.sort(Comparator.comparing(it -> !it.isTime()));
    TimeColumn first = clocks.isEmpty() ? null : clocks.get(0);
    if (first != null && first.kind() == ClockContent.UNREAD) {
      throw table.fault("its times in " + first.column().describe() + " cannot be read");
    } else if (first != null && first.isTime()) {
      if (first.mayCountDays(table)) {
        throw table.fault(
            first.column().describe()
                + " may hold seconds, or a spreadsheet's days; add [s] or [day] to its name");
      }
      clock = first.column().describe() + (first.isStated() ? "" : " (taken as seconds)");
      return likeliest(first.readings(table));
    }
    double stated = SampleTime.stated(table, choice.others());
    double[] counted = first == null ? null : first.readings(table).get(0);
    double[] rising = first == null && Double.isNaN(stated) ? risingFirstColumn() : null;
    if (rising != null) {
      if (dt != null && dt != 1 && median(strides(rising)) == 1) {
        throw table.fault(
            "its first column may count rows or seconds; add a header that names it k or time");
      }
      clock = "column 1 (taken as seconds)";
      return rising;
    } else if (Double.isNaN(stated) && dt == null) {
      throw table.fault(
          "does not tell the time of its rows; give the seconds between them by --dt");
    }
    double step = dt == null || stated > 0 ? stated : dt;
    clock = "a row's number";
    return IntStream.range(0, table.rows())
        .mapToDouble(row -> step * (counted == null || stated > 0 ? row : counted[row]))
        .toArray();
  }

  /** A clock with no name stands first, and rises in most rows; a set point does in few. */
  private double @Nullable [] risingFirstColumn() {
    Column first = table.allColumns().get(0);
    if (!first.text().isEmpty() || !choice.others().contains(first) || !table.hasNumbers(first)) {
      return null;
    }
    double[] numbers = table.readings(List.of(first))[0];
    double[] moves = strides(numbers);
    boolean rises =
        2 * moves.length > numbers.length && Arrays.stream(moves).allMatch(it -> it > 0);
    return rises ? numbers : null;
  }

  /** A count from 1970 lies in our own time, and days and months in their right order are close. */
  private double[] likeliest(List<double[]> readings) {
    List<double[]> recent =
        readings.stream()
            .filter(
                it -> it[0] > TimeColumn.RECENT_SECONDS && it[0] < 5 * TimeColumn.RECENT_SECONDS)
            .toList();
    return recent.stream()
        .min(Comparator.comparingDouble(it -> Arrays.stream(strides(it)).map(Math::abs).sum()))
        .orElse(readings.get(0));
  }

  /** The changes from each number to the next, without those that are 0 or unknown. */
  public static double[] strides(double[] times) {
    return IntStream.range(1, times.length)
        .mapToDouble(i -> times[i] - times[i - 1])
        .filter(it -> Double.isFinite(it) && it != 0)
        .toArray();
  }

  private static double median(double[] values) {
    return values.length == 0 ? 0 : Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  /** Refuses a column whose unit is not the given one, and gives a sentence on what was read. */
  public String describe(List<String> units) {
    String doubts = Units.ABSOLUTE.requireSame(table, choice, units);
    return "Read %d rows of %s, timed by %s%s."
        .formatted(times.length, table.file(), clock, doubts);
  }
}
