package org.holdfast.workbench.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.workbench.text.TimeText;
import org.holdfast.workbench.text.TimeUnits;
import org.jspecify.annotations.Nullable;

/**
 * A column that may tell the step or the time of each row.
 *
 * @param column the column
 * @param kind what it holds
 * @param sure false where the name could mean something else, so that the values must decide
 * @param unit the seconds in its unit, or NaN where none is stated
 */
public record TimeColumn(Column column, ClockContent kind, boolean sure, double unit) {
  /** What a clock's cells hold. */
  public enum ClockContent {
    /** Numbers of steps. */
    STEPS,
    /** The labels of rows, which may be steps, seconds or neither. */
    LABELS,
    /** Numbers of some unit of time. */
    TIME,
    /** Dates, times of day or durations. */
    TEXT,
    /** Nothing that can be read, under the name of a clock or in the likeness of one. */
    UNREAD,
    /** Numbers under any other name that tick, or rise in a first column: steps or seconds. */
    UNNAMED
  }

  private static final Pattern SURE_STEPS =
      Pattern.compile("k|(time)?steps?(no|nr|number|index|idx|count|k)?");
  private static final Pattern LIKELY_STEPS =
      Pattern.compile(
          "[in#]|no|nr|(sample|iter|iteration|tick|count|counter|frame|cycle|row|seq|sequence|scan)"
              + "s?(no|nr|number|index|idx|count|id)?");
  private static final Pattern LABEL = Pattern.compile("|index|idx|unnamed0");
  private static final Pattern GLUED_UNIT = Pattern.compile("^(time(stamp)?|t)(?=[mun]?s(ec)?$)");
  private static final Set<String> TIME_WORDS =
      Set.of(
          ("t time times timestamp timestamps stamp ts tout tspan tsim date datetime clock elapsed"
                  + " epoch unix utc uptime simtime zeit temps tiempo tempo tijd")
              .split(" ", -1));
  private static final Set<String> STEP_UNITS = Set.of("k", "step", "steps", "sample", "samples");

  /** Spreadsheets count days from 1900; these are 1954 and 2119. */
  private static final double[] SERIAL_DAYS = {20_000, 80_000};

  /** Seconds since 1970 stay below this for three thousand years. */
  private static final double EPOCH_SECONDS = 1e11;

  /** Seconds since 1970 passed this in 2001. */
  public static final double RECENT_SECONDS = 1e9;

  /** The clocks among some columns. */
  public static List<TimeColumn> among(NumberTable table, List<Column> columns) {
    return columns.stream().flatMap(column -> Stream.ofNullable(of(table, column))).toList();
  }

  private static @Nullable TimeColumn of(NumberTable table, Column column) {
    TimeColumn clock = table.header().isEmpty() ? null : named(table, column);
    // One bad cell does not hide a clock, and one time does not make a clock of the remarks.
    int last = table.rows() - 1;
    List<String> words =
        IntStream.of(0, last / 2, last)
            .filter(row -> !table.isNumber(row, column))
            .mapToObj(row -> table.text(row, column))
            .toList();
    List<String> times = words.stream().filter(TimeText::isTime).toList();
    if (times.size() >= (clock != null ? 1 : 2)) {
      boolean sure = (clock != null || times.size() == 3) && !TimeText.isDateAlone(times.get(0));
      return new TimeColumn(column, ClockContent.TEXT, sure, 1);
    } else if (words.stream().filter(TimeText::looksLikeTime).count() == 3) {
      return new TimeColumn(column, ClockContent.UNREAD, true, Double.NaN);
    } else if (table.header().isEmpty()) {
      return null;
    } else if (!table.hasNumbers(column) && clock != null && clock.kind != ClockContent.LABELS) {
      boolean filled = !table.text(0, column).isEmpty();
      return clock.kind == ClockContent.TIME && clock.sure && filled
          ? new TimeColumn(column, ClockContent.UNREAD, true, Double.NaN)
          : null;
    }
    return clock != null || Spellings.isUnit(column.unit()) ? clock : unnamed(table, column);
  }

  /** A column whose values alone are like those of a clock. */
  private static @Nullable TimeColumn unnamed(NumberTable table, Column column) {
    double[] strides = strides(table, column);
    if (strides.length == 0 || !Arrays.stream(strides).allMatch(it -> it * strides[0] > 0)) {
      return null;
    } else if (table.value(0, column.index()) > RECENT_SECONDS) {
      return new TimeColumn(column, ClockContent.TIME, false, Double.NaN);
    }
    return (column.index() == 0 && strides[0] > 0) || ticks(strides)
        ? new TimeColumn(column, ClockContent.UNNAMED, false, Double.NaN)
        : null;
  }

  /** Whether most strides are just the same as the one before, as no measurement's are. */
  private static boolean ticks(double[] strides) {
    long even =
        IntStream.range(1, strides.length)
            .filter(i -> Math.abs(strides[i] / strides[i - 1] - 1) < 1e-6)
            .count();
    return even > 0 && 2 * even >= strides.length - 1;
  }

  private static @Nullable TimeColumn named(NumberTable table, Column column) {
    String key = Column.key(column.name());
    double unit = TimeUnits.unit(column.unit());
    if (!Double.isNaN(unit)) {
      return timed(table, column, key, unit);
    } else if (SURE_STEPS.matcher(key).matches()
        || STEP_UNITS.contains(column.unit().toLowerCase(Locale.ROOT))) {
      boolean sure = column.index() == 0 || !Spellings.isUnit(column.unit());
      return new TimeColumn(column, ClockContent.STEPS, sure, unit);
    } else if (Spellings.isUnit(column.unit()) && key.length() < 3 && !key.equals("t")) {
      return null; // As i [A] or n [rpm].
    } else if (LABEL.matcher(key).matches()) {
      return new TimeColumn(column, ClockContent.LABELS, false, unit);
    } else if (LIKELY_STEPS.matcher(key).matches()) {
      boolean sure = column.index() == 0 && key.length() > 2 && counts(table, column);
      return new TimeColumn(column, ClockContent.STEPS, sure, unit);
    }
    return timed(table, column, key, unit);
  }

  /** The changes from each row to the next. */
  private static double[] strides(NumberTable table, Column column) {
    double[] values = table.numbers(column);
    return IntStream.range(1, values.length).mapToDouble(i -> values[i] - values[i - 1]).toArray();
  }

  private static boolean rises(NumberTable table, Column column) {
    return table.rows() > 1 && Arrays.stream(strides(table, column)).allMatch(it -> it > 0);
  }

  /** Whether whole numbers rise, and somewhere by 1. */
  private static boolean counts(NumberTable table, Column column) {
    return rises(table, column)
        && Arrays.stream(table.numbers(column)).allMatch(value -> value == Math.rint(value))
        && Arrays.stream(strides(table, column)).anyMatch(it -> it == 1);
  }

  private static boolean seldomFalls(NumberTable table, Column column) {
    return 4 * Arrays.stream(strides(table, column)).filter(it -> it < 0).count() < table.rows();
  }

  private static @Nullable TimeColumn timed(
      NumberTable table, Column column, String key, double stated) {
    List<String> words = Column.words(GLUED_UNIT.matcher(column.name()).replaceFirst("$1 "));
    double unit = stated;
    for (String word : words) {
      unit = Double.isNaN(unit) && !word.matches("[dh]") ? TimeUnits.unit(word) : unit;
    }
    // T and Ts may be temperatures, and t_wall and t [°C] may too.
    boolean warm = column.name().matches("T_?s?") || column.unit().matches("K|°.*|(?i:deg.*)");
    boolean named =
        words.stream().anyMatch(word -> word.length() > 2 && TIME_WORDS.contains(word))
            || (TIME_WORDS.contains(key) && !warm);
    if (!named && Double.isNaN(unit) && !TIME_WORDS.contains(key)) {
      return null;
    }
    boolean plain =
        words.stream().allMatch(it -> TIME_WORDS.contains(it) || TimeUnits.unit(it) > 0)
            && !key.matches(".*\\d");
    // A unit alone, as in "ms" or "x_s", may also head a duration or a signal.
    boolean byUnit =
        (plain && key.length() > 1 && !key.matches("second|min|micros") && !Double.isNaN(unit))
            || (column.index() == 0 && !Double.isNaN(stated))
            || (words.contains("t") && plain && !Double.isNaN(unit));
    boolean sure =
        (named && (plain || column.index() == 0)) || (byUnit && seldomFalls(table, column));
    return new TimeColumn(column, ClockContent.TIME, sure, unit);
  }

  /** Whether the column is known to hold no signal. */
  boolean isNoValue() {
    return sure || kind == ClockContent.LABELS || kind == ClockContent.TEXT;
  }

  /** Whether both its name and its values are those of a clock. */
  public boolean isLikely(NumberTable table) {
    return kind != ClockContent.UNNAMED && rises(table, column);
  }

  /** Whether it holds times, as numbers or as text. */
  public boolean isTime() {
    return kind == ClockContent.TIME || kind == ClockContent.TEXT;
  }

  /** Whether it is known to count steps, or else seconds, with no need to look at their spacing. */
  public boolean isStated() {
    return kind != ClockContent.TIME || !Double.isNaN(unit);
  }

  /**
   * Each way to read it, in seconds or for {@link ClockContent#STEPS} in steps. A cell that cannot
   * be read is NaN.
   */
  public List<double[]> readings(NumberTable table) {
    if (kind == ClockContent.TEXT) {
      Column date = dateBeside(table);
      return TimeText.readings(table.cells().map(row -> text(row, date)).toList());
    }
    double[] values = table.numbers(column);
    List<Double> units = new ArrayList<>(List.of(Double.isNaN(unit) ? 1 : unit));
    if (!isStated()) {
      if (values[0] > EPOCH_SECONDS || Column.key(column.name()).matches(".*stamps?|ts")) {
        units.addAll(List.of(1e-3, 1e-6, 1e-9));
      } else if (values[0] > SERIAL_DAYS[0] && values[0] < SERIAL_DAYS[1]) {
        units.add(TimeUnits.unit("day"));
      }
    }
    return units.stream().map(it -> Arrays.stream(values).map(x -> x * it).toArray()).toList();
  }

  /** Whether it has no unit, and rises by parts of 1 among the numbers of a spreadsheet's days. */
  public boolean mayCountDays(NumberTable table) {
    double first = table.value(0, column.index());
    return !isStated()
        && first > SERIAL_DAYS[0]
        && first < SERIAL_DAYS[1]
        && Arrays.stream(strides(table, column)).anyMatch(it -> it > 0 && it < 0.5);
  }

  /** Whether it holds dates that change, as text or as a count from 1970. */
  public boolean tellsDates(NumberTable table) {
    double[] times = readings(table).get(0);
    return times[0] > RECENT_SECONDS && times[0] != times[times.length - 1];
  }

  /** What it says in the first row, with the date where that has a column of its own. */
  public String firstText(NumberTable table) {
    return text(table.layout.line(table.line(0) - 1).cells(), dateBeside(table));
  }

  private String text(Cells row, @Nullable Column date) {
    return (date == null ? "" : row.get(date.index()) + " ") + row.get(column.index());
  }

  /** Loggers often write the date in one column, and the time of day in the next. */
  private @Nullable Column dateBeside(NumberTable table) {
    if (!table.text(0, column).matches("\\d\\d?:.*")) {
      return null;
    }
    return table.allColumns().stream()
        .filter(other -> Math.abs(other.index() - column.index()) == 1)
        .filter(other -> TimeText.isDateAlone(table.text(0, other)))
        .findFirst()
        .orElse(null);
  }
}
