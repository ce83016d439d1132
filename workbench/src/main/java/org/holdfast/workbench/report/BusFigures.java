package org.holdfast.workbench.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.workbench.plot.Axis;
import org.holdfast.workbench.plot.Chart;
import org.holdfast.workbench.plot.Figure;
import org.holdfast.workbench.plot.Style;
import org.holdfast.workbench.plot.TimeSeries;
import org.jspecify.annotations.Nullable;

/** Who held which slot of a bus, and how busy it was. */
record BusFigures(BusRecording run, @Nullable Double dt) {
  private static final double ROW_HEIGHT = 21;
  private static final Style USE = Style.line("", Style.INK, 1.2);
  private static final Style LIMIT = Style.line("bus.slots", Style.RED, 3);

  /** What a loop did with a step. The marks differ in length too, for a grey print. */
  private enum Mark {
    UNUSED(Style.line("base slot, given up", "#b5b5b5", 2), 0.08),
    BASE(Style.line("base slot", Style.BLUE, 2), 0.22),
    TRADED(Style.line("traded slot", Style.AMBER, 2), 0.4),
    REPEAT(Style.line("repeat", Style.GREEN, 2), 0.14);

    @SuppressWarnings("ImmutableEnumChecker") // A record of strings and numbers.
    final Style style;

    final double halfLength;

    Mark(Style style, double halfLength) {
      this.style = style;
      this.halfLength = halfLength;
    }
  }

  /** A row for each of some loops, the first at the top. */
  Figure calendar(String name, List<Integer> loops) {
    List<Integer> rows = new ArrayList<>(loops);
    Collections.reverse(rows);
    Axis names = Axis.named("", rows.stream().map(i -> run.design.loops().get(i).name()).toList());
    Chart chart = new Chart(Axis.whole("step").include(0, run.shown - 1), names);
    for (Mark mark : Mark.values()) {
      List<double[]> places = new ArrayList<>();
      for (int row = 0; row < rows.size(); row++) {
        for (int step = 0; step < run.shown; step++) {
          if (markOf(rows.get(row), step) == mark) {
            places.add(new double[] {step, row});
          }
        }
      }
      chart.strokes(
          entries(places, 0, 0),
          entries(places, 1, -mark.halfLength),
          entries(places, 1, mark.halfLength),
          mark.style);
    }
    String caption =
        "Who held which slot in the first " + run.shown + " steps, the worst loop first.";
    return new Figure(name, caption, 1, ROW_HEIGHT * (rows.size() + 1), List.of(chart));
  }

  private static double[] entries(List<double[]> places, int entry, double shift) {
    return places.stream().mapToDouble(it -> it[entry] + shift).toArray();
  }

  private @Nullable Mark markOf(int loop, int step) {
    boolean isBase = run.design.loops().get(loop).isBaseSlot(step);
    if (run.issued.get(loop).get(step)) {
      return isBase ? Mark.BASE : Mark.TRADED;
    }
    return run.sent.get(loop).get(step) ? Mark.REPEAT : isBase ? Mark.UNUSED : null;
  }

  Figure load() {
    BusDesign bus = run.design;
    Axis time = Axis.time(dt, run.scenario.steps());
    Chart sends = new Chart(time, Axis.whole("sends in a step").include(0));
    Integer slots = bus.rule().slots();
    if (slots != null) {
      sends.level(slots, LIMIT).y().include(Math.min(slots, bus.loops().size()));
    }
    draw(sends, run.sends);
    if (bus.rule().limit() == null) {
      return new Figure("bus", "The sends of all loops together.", 1, 105, List.of(sends));
    }
    Chart level = new Chart(time, Axis.whole("tokens").include(0, bus.bucket().size()));
    String caption = "The sends of all loops together, and the bucket's level after each step.";
    return new Figure("bus", caption, 1, 105, List.of(sends, draw(level, run.level)));
  }

  private Chart draw(Chart panel, BusRecording.Ranges ranges) {
    return run.stride == 1
        ? panel.signal(TimeSeries.line(ranges.least).held(), USE)
        : panel.signal(TimeSeries.band(ranges.least, ranges.most).every(run.stride), USE.filled());
  }
}
