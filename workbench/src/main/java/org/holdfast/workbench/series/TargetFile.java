package org.holdfast.workbench.series;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.runtime.plan.Signal;
import org.holdfast.runtime.plan.Words;
import org.holdfast.workbench.input.Source;
import org.holdfast.workbench.io.Column;
import org.holdfast.workbench.io.ColumnChoice;
import org.holdfast.workbench.io.NamedVector;
import org.holdfast.workbench.io.NumberTable;
import org.holdfast.workbench.io.PassedOver;
import org.holdfast.workbench.io.TimeColumn;
import org.holdfast.workbench.io.TimeColumn.ClockContent;
import org.holdfast.workbench.io.Units;
import org.holdfast.workbench.plot.Wording;
import org.jspecify.annotations.Nullable;

/** Reads a file of targets: one for each step, or each with the step or time of its change. */
public final class TargetFile {
  /** A change this little after a step, as a part of a step, was meant for that step. */
  private static final double LATE = 0.01;

  private static final List<String> STEMS = List.of("target", "r", "ref", "reference", "setpoint");

  /** The step of each row, which need not be whole where it comes from a time. */
  private final double[] steps;

  private final String timing;

  /** Reads the clock among the columns that were not chosen. */
  TargetFile(NumberTable table, ColumnChoice choice, @Nullable Double dt, @Nullable Start run) {
    this(table, choice, clock(table, choice.others()), dt, run);
  }

  private TargetFile(
      NumberTable table,
      ColumnChoice choice,
      @Nullable TimeColumn clock,
      @Nullable Double dt,
      @Nullable Start run) {
    Strides.requireForward(
        table, clock == null ? TimeColumn.among(table, choice.others()) : List.of(clock));
    PassedOver lines = new PassedOver(table, choice.header());
    if (clock == null) {
      lines.requireNone();
    }
    steps = steps(table, clock, dt, run);
    boolean timed = clock != null && clock.isTime();
    for (int i = 0; i < steps.length; i++) {
      if ((!timed && steps[i] != Math.rint(steps[i]))
          || (steps[i] < 0 && !(timed && run != null))
          || (i > 0 && steps[i] <= steps[i - 1])) {
        throw table.fault(
            i, "steps must be whole, 0 or more, and rising; this one is " + Words.number(steps[i]));
      }
    }
    String by = clock == null ? "a row for each step" : clock.column().describe() + " as the clock";
    if (timed && run != null && run.axis() == Start.Axis.DATE) {
      by += ", with step 0 at " + run.text();
    }
    timing = ", " + by + lines.describe();
  }

  /** What to add to the sentence about the columns. */
  String describe() {
    return timing;
  }

  /** The rows that differ from the one before, by the step from which they act. */
  SortedMap<Long, Vec> changes(double[][] values) {
    SortedMap<Long, Vec> changes = new TreeMap<>();
    for (int i = 0; i < values.length; i++) {
      if (i == 0 || !Arrays.equals(values[i], values[i - 1])) {
        changes.put((long) Math.max(0, Math.ceil(steps[i] - LATE)), Vec.of(values[i]));
      }
    }
    return changes;
  }

  /**
   * The new target at each step where it changes, for a problem with set-points.
   *
   * @param run the time of step 0, where another table sets it
   * @param notes is told which column was read as what
   */
  public static SortedMap<Long, Vec> read(
      Source file, Problem problem, @Nullable Start run, Consumer<String> notes)
      throws IOException {
    return of(NumberTable.read(file), file, problem, run, notes);
  }

  static SortedMap<Long, Vec> of(
      NumberTable whole,
      Source file,
      Problem problem,
      @Nullable Start run,
      Consumer<String> notes) {
    Matrix c = Objects.requireNonNull(problem.tracking()).c();
    NamedVector signal = signal(problem);
    NumberTable table = whole.forVectors(c.rows());
    List<Column> all = table.allColumns();
    ColumnChoice choice;
    TimeColumn clock;
    if (table.header().isEmpty() && all.size() == c.rows() + 1) {
      choice = new ColumnChoice(signal.names(), all.subList(1, all.size()), false, all);
      clock =
          TimeColumn.among(table, all.subList(0, 1)).stream()
              .findFirst()
              .orElse(new TimeColumn(all.get(0), ClockContent.STEPS, true, Double.NaN));
    } else {
      choice = ColumnChoice.of(table, List.of(signal), untracked(problem, c));
      clock = clock(table, choice.others());
    }
    String doubts = requireUnits(table, choice, problem);
    double[][] values = table.values(choice.columns());
    TargetFile timing = new TargetFile(table, choice, clock, problem.plant().dt(), run);
    notes.accept(
        "Read targets from %s: %s%s."
            .formatted(file.path().getFileName(), choice.describe(), timing.describe() + doubts));
    return timing.changes(values);
  }

  /** What a problem with set-points tracks. */
  static NamedVector signal(Problem problem) {
    return new NamedVector(
        Wording.outputs(Lowering.of(problem)).stream().map(Signal::name).toList(), STEMS);
  }

  /** As {@link Units#requireSame}, for some or all of the targets. */
  static String requireUnits(NumberTable table, ColumnChoice choice, Problem problem) {
    Map<String, String> units = new HashMap<>();
    Wording.outputs(Lowering.of(problem)).forEach(it -> units.put(it.name(), it.unit()));
    return Units.ABSOLUTE.requireSame(
        table, choice, choice.names().stream().map(name -> units.getOrDefault(name, "")).toList());
  }

  /** The names of what has no target. */
  private static List<String> untracked(Problem problem, Matrix c) {
    List<String> names = new ArrayList<>(List.of("w1", "u1", "disturbance", "input", "lost"));
    names.addAll(problem.plant().inputs());
    names.addAll(problem.labels().disturbances());
    for (int j = 0; j < c.columns(); j++) {
      if (Vec.of(c.transpose().row(j)).isZero()) {
        names.addAll(List.of(problem.plant().states().get(j), "x" + (j + 1)));
      }
    }
    return names;
  }

  /** Steps come before times, and the labels of a frame's rows last. */
  private static @Nullable TimeColumn clock(NumberTable table, List<Column> spare) {
    return TimeColumn.among(table, spare).stream()
        .filter(it -> it.sure() || it.column().index() == 0 || it.tellsDates(table))
        .filter(
            it ->
                (it.kind() != ClockContent.LABELS && it.kind() != ClockContent.UNNAMED)
                    || !numbersRows(table, it))
        .min(Comparator.comparing((TimeColumn it) -> !it.sure()).thenComparing(TimeColumn::kind))
        .orElse(null);
  }

  private static boolean numbersRows(NumberTable table, TimeColumn labels) {
    double[] values = labels.readings(table).get(0);
    return Double.isNaN(values[0])
        || (values[0] <= 1
            && IntStream.range(0, values.length).allMatch(i -> values[i] == values[0] + i));
  }

  private static double[] steps(
      NumberTable table, @Nullable TimeColumn clock, @Nullable Double dt, @Nullable Start run) {
    if (clock == null) {
      return IntStream.range(0, table.rows()).asDoubleStream().toArray();
    } else if (clock.kind() == ClockContent.STEPS || clock.kind() == ClockContent.LABELS) {
      return Matrix.of(table.values(List.of(clock.column()))).transpose().row(0);
    }
    String has = "has times in " + clock.column().describe();
    String advice = "give the steps, in a column named k";
    if (clock.kind() == ClockContent.UNNAMED || clock.kind() == ClockContent.UNREAD) {
      throw table.fault(
          "its column %s looks like a clock; head it as in time [s], or %s"
              .formatted(clock.column().describe(), advice));
    } else if (dt == null) {
      throw table.fault(has + ", but the plant has no dt; " + advice);
    } else if (!clock.isStated()) {
      throw table.fault(has + " with no unit; head it as in time [s], or " + advice);
    }
    table.requireClearDecimals(List.of(clock.column()));
    List<double[]> readings =
        clock.readings(table).stream()
            .filter(times -> Arrays.stream(times).allMatch(Double::isFinite))
            .toList();
    if (readings.size() != 1) {
      String fault = readings.isEmpty() ? "cannot all be read" : "can be read in two ways";
      throw table.fault(
          has + " that " + fault + "; write them in seconds, or as in 2024-03-05 10:15:00");
    }
    double[] times = readings.get(0);
    Start first = Start.of(table, clock, List.of(times[0]));
    boolean runsFromZero = run == null || run.axis() != Start.Axis.ELAPSED || run.isAboutZero(dt);
    if (first.axis() == Start.Axis.ELAPSED && runsFromZero) {
      return Arrays.stream(times).map(time -> time / dt).toArray();
    }
    double shift = run == null ? 0 : first.stepsAfter(run, dt);
    return Arrays.stream(times).map(time -> shift + (time - times[0]) / dt).toArray();
  }
}
