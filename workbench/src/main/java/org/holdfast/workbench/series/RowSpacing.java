package org.holdfast.workbench.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.plan.Words;
import org.holdfast.workbench.io.ColumnChoice;
import org.holdfast.workbench.io.NumberTable;
import org.holdfast.workbench.io.PassedOver;
import org.holdfast.workbench.io.SampleTime;
import org.holdfast.workbench.io.TimeColumn;
import org.holdfast.workbench.io.TimeColumn.ClockContent;
import org.holdfast.workbench.text.TimeText;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/** Which rows of a table follow the one before by a step, as far as any of its clocks tells. */
final class RowSpacing {
  private static final String OR_RENAME =
      ". If it is no clock, rename it, or drop it if it is an index";

  /** The rows that do not follow the one before them. */
  final BitSet breaks = new BitSet();

  /** The time of the first row, where a clock tells it. */
  @Nullable Start start;

  private final List<String> remarks = new ArrayList<>();
  private final NumberTable table;
  private final @Nullable Double dt;
  private final boolean script;

  /** Whether some clock fits, and whether a sure one does, which overrules any that does not. */
  private boolean clocked;

  private boolean timed;

  /**
   * Reads the clocks.
   *
   * @param script whether the rows are played from step 0, rather than logged; a time with no unit
   *     may then count steps
   */
  RowSpacing(NumberTable table, ColumnChoice choice, @Nullable Double dt, boolean script) {
    this.table = table;
    this.dt = dt;
    this.script = script;
    IntStream.range(1, table.rows()).filter(table::startsAgain).forEach(breaks::set);
    List<TimeColumn> clocks = TimeColumn.among(table, choice.others());
    Strides.requireForward(table, clocks);
    List<TimeColumn> unfit = new ArrayList<>();
    for (TimeColumn clock : clocks) {
      if (script && (table.rows() == 1 || !table.holdsOneValue(clock.column()))) {
        requireEarlyStart(clock);
      }
      if (table.rows() > 1 && !take(clock)) {
        unfit.add(clock);
      }
    }
    unfit.forEach(this::passOver);
    PassedOver lines = new PassedOver(table, choice.header());
    if (!clocked && script) {
      lines.requireNone();
    } else if (!clocked) {
      IntStream.range(1, table.rows()).filter(lines::hasEmptyRowAbove).forEach(breaks::set);
    }
    if (dt != null && start == null) {
      remarks.add(SampleTime.doubt(table, choice.others(), dt));
    }
    remarks.add(lines.describe());
  }

  /** What to add to the sentence about the columns. */
  String describe() {
    return String.join("", remarks);
  }

  /** Steps may count from 0 or 1. */
  private void requireEarlyStart(TimeColumn clock) {
    if (clock.sure() && clock.kind() == ClockContent.STEPS && clock.readings(table).get(0)[0] > 1) {
      throw table.fault(
          0,
          "starts at step %s; give a row for each step from 0, or remove %s to start with this row"
              .formatted(table.text(0, clock.column()), clock.column().describe()));
    }
  }

  /** Marks the gaps that a clock shows, if its rows are mostly a step apart. */
  private boolean take(TimeColumn clock) {
    if (clock.kind() == ClockContent.UNREAD || (clock.sure() && firstHole(clock) >= 0)) {
      return false;
    }
    List<Strides> best = bestReadings(clock);
    Strides strides = best.get(0);
    // A first column that rises under a clock's name is one, even where its unit is unknown.
    if (leads(clock) && !clock.sure() && !script && !strides.areMostlyOne()) {
      strides = strides.relative();
    }
    if (!strides.areMostlyOne() || sharesTimes(clock, strides)) {
      return false;
    }
    for (int i = 0; i < strides.steps().length; i++) {
      breaks.set(i + 1, breaks.get(i + 1) || !Strides.isOne(strides.steps()[i]));
    }
    remarks.add(", " + clock.column().describe() + " as the clock");
    clocked = true;
    timed |= clock.sure();
    noteStart(clock, best);
    return true;
  }

  private void noteStart(TimeColumn clock, List<Strides> best) {
    if (clock.isTime()) {
      List<Double> seconds = best.stream().map(Strides::start).distinct().toList();
      start = Start.firmer(start, Start.of(table, clock, seconds));
    }
  }

  /** Says why a clock was not taken, or refuses the table if nothing else tells the time. */
  private void passOver(TimeColumn clock) {
    String name = clock.column().describe();
    String unseen = clocked ? "" : ", so gaps go unseen";
    if (table.holdsOneValue(clock.column())) {
      String value = Typed.quote(table.text(0, clock.column()));
      remarks.add(clocked ? "" : "; %s is only %s, and no clock%s".formatted(name, value, unseen));
    } else if (clock.kind() == ClockContent.UNREAD) {
      if (script && !timed) {
        throw table.fault(
            0,
            "%s cannot be read as a clock; write its times in seconds or as in 2024-03-05 10:15:00,"
                    .formatted(name)
                + " or remove it to play a row at each step");
      }
      remarks.add("; %s cannot be read as a clock%s".formatted(name, unseen));
    } else if (mustFit(clock)) {
      boolean whole = firstHole(clock) < 0;
      if (whole && takeCoarse(clock)) {
        return;
      } else if (!timed || (script && clock.kind() == ClockContent.STEPS)) {
        throw whole ? table.fault(misfit(clock)) : hole(clock);
      }
      remarks.add("; %s does not fit plant.dt, and was passed over".formatted(name));
    } else if (!clocked && (clock.kind() == ClockContent.TEXT || rises(clock))) {
      remarks.add("; %s looks like a clock but does not fit plant.dt%s".formatted(name, unseen));
    }
  }

  private boolean leads(TimeColumn clock) {
    return clock.column().index() == 0 && clock.isLikely(table);
  }

  private boolean rises(TimeColumn clock) {
    return Arrays.stream(Strides.of(clock.readings(table).get(0)).steps()).allMatch(it -> it > 0);
  }

  private boolean mustFit(TimeColumn clock) {
    return clock.sure()
        || (clock.kind() == ClockContent.TEXT
            ? !clocked && TimeText.isDateAlone(clock.firstText(table))
            : script && (leads(clock) || (!clocked && clock.tellsDates(table))));
  }

  /** The first row that no reading gets past; -1 where one has them all. */
  private int firstHole(TimeColumn clock) {
    int row = 0;
    for (double[] times : clock.readings(table)) {
      int whole = (int) Arrays.stream(times).takeWhile(Double::isFinite).count();
      row = Math.max(row, whole);
    }
    return row < table.rows() ? row : -1;
  }

  private InvalidInputException hole(TimeColumn clock) {
    int row = firstHole(clock);
    return table.fault(
        row,
        "%s in %s is no step or time; mend it%s"
            .formatted(
                Typed.quote(table.text(row, clock.column())),
                clock.column().describe(),
                script ? "" : ", or delete the row"));
  }

  /** The readings in which most rows are a step apart. */
  private List<Strides> bestReadings(TimeColumn clock) {
    List<Strides> ways = new ArrayList<>();
    for (double[] times : clock.readings(table)) {
      Strides apart = Strides.of(times);
      if (clock.kind() != ClockContent.STEPS && (dt != null || clock.sure())) {
        ways.add(dt == null ? apart.relative() : apart.over(dt));
      }
      if (ways.isEmpty()
          || clock.kind() == ClockContent.LABELS
          || clock.kind() == ClockContent.UNNAMED
          || (script && !clock.isStated())) {
        ways.add(new Strides(apart.steps(), times[0] * (dt == null ? 1 : dt)));
      }
    }
    long most = ways.stream().mapToLong(Strides::ones).max().orElseThrow();
    return ways.stream().filter(way -> way.ones() == most).toList();
  }

  /** Whether rows come several to a step, as where the logs of two devices are interleaved. */
  private boolean sharesTimes(TimeColumn clock, Strides strides) {
    return (dt != null || clock.kind() == ClockContent.STEPS)
        && strides.steps().length > 4
        && strides.oftenStand()
        && Strides.isOne(strides.median());
  }

  /** A clock that ticks less often than the plant steps shows only the gaps longer than a tick. */
  private boolean takeCoarse(TimeColumn clock) {
    List<Strides> best = bestReadings(clock);
    Strides strides = best.get(0);
    double tick = strides.median();
    if (clock.kind() == ClockContent.STEPS
        || !strides.oftenStand()
        || (dt != null && tick <= 1 + Strides.JITTER)) {
      return false;
    }
    double[] steps = strides.steps();
    IntStream.range(0, steps.length)
        .filter(i -> steps[i] != 0 && !Strides.isOne(steps[i] / tick))
        .forEach(i -> breaks.set(i + 1));
    remarks.add("; " + clock.column().describe() + " is too coarse to show every lost row");
    noteStart(clock, best);
    return true;
  }

  private String misfit(TimeColumn clock) {
    Strides strides = bestReadings(clock).get(0);
    String name = clock.column().describe();
    String found = "its rows are mostly not one step apart: by " + name;
    String otherwise = clock.kind() == ClockContent.TEXT ? "" : OR_RENAME;
    double stride = strides.median();
    if (sharesTimes(clock, strides)) {
      return "several rows share each value of %s; give one row for each step, with a column for each signal%s"
          .formatted(name, otherwise);
    } else if (4 * Arrays.stream(strides.steps()).filter(step -> step < 0).count()
        >= strides.steps().length) {
      return "its rows are not in the order of %s; sort them%s".formatted(name, otherwise);
    } else if (clock.kind() == ClockContent.STEPS
        || clock.kind() == ClockContent.LABELS
        || dt == null
        || Double.isNaN(stride)
        || Strides.isOne(stride)) {
      return found + " they are uneven, or skip steps; give a row for each step" + otherwise;
    }
    return "%s they are %s s apart, and plant.dt is %s s; %s"
        .formatted(
            found,
            Words.number(stride * dt),
            Words.number(dt),
            clock.isStated()
                ? "give a row for each step"
                : "if it is not in seconds, head it with its unit, as in time [ms], or k for steps");
  }
}
