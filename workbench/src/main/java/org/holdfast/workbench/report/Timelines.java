package org.holdfast.workbench.report;

import static org.holdfast.workbench.plot.Wording.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.Row;
import org.holdfast.runtime.plan.Rows;
import org.holdfast.runtime.plan.Signal;
import org.holdfast.runtime.plan.StoredRows;
import org.holdfast.workbench.geometry.ConvexBody;
import org.holdfast.workbench.plot.Axis;
import org.holdfast.workbench.plot.Chart;
import org.holdfast.workbench.plot.Figure;
import org.holdfast.workbench.plot.Style;
import org.holdfast.workbench.plot.TimeSeries;
import org.holdfast.workbench.plot.Wording;

/** The figures of states, inputs, outputs and disturbances over time. */
final class Timelines {
  /** A bound that would flatten its signal by more than this is left out of the panel. */
  private static final double FLATTENING = 6;

  private static final Style REAL = Style.line("real", Style.BLUE, 1.5);
  private static final Style PLAN = Style.line("plan", Style.INK, 0.9).dashed("4 2");
  private static final Style ESTIMATE = Style.line("estimate", Style.PURPLE, 1.1).dashed("1.5 2");
  private static final Style READ = Style.dots("after a reading", Style.PURPLE, 1.6);
  private static final Style TARGET = Style.line("target", Style.GREEN, 1.3);
  private static final Style STEADY =
      Style.line("planned steady state", Style.GREEN, 1).dashed("7 2 2 2");
  private static final Style BOUND = Style.line("bound", Style.RED, 1.2);
  private static final Style SOFT = Style.line("soft bound", Style.AMBER, 1.2).dashed("6 3");
  private static final Style FORECAST = Style.line("forecast", Style.AMBER, 1).dashed("4 2");
  private static final Style TIGHTENED =
      Style.line("tightened bound", Style.RED, 0.8).dashed("2 3");
  private static final Style TUBE = Style.area("tube", "#e3b35b", "#fbe6b8");

  private final Recording run;
  private final PlanningModel plant;
  private final ErrorSets errors;
  private final int n;
  private final int signals;
  private final int delay;

  Timelines(Recording run, ErrorSets errors) {
    this.run = run;
    this.errors = errors;
    plant = run.plant;
    n = plant.states();
    signals = run.signals.size();
    delay = run.model.timing().delay();
  }

  /** The run, or its opening, step by step. */
  Figure detail() {
    Axis time = run.isLong() ? run.time(run.detailed) : run.wholeRun();
    List<Chart> panels = panels(time);
    ErrorSets.Section tube = errors.rigid;
    for (int j = 0; tube != null && j < signals; j++) {
      drawPlan(panels.get(j), j, run.planned(j), List.of(tube));
    }
    drawRun(panels, time, false);
    for (int j = 0; plant.sensing().noise() != null && j < n; j++) {
      int state = j;
      panels.get(j).signal(TimeSeries.line(run.opening(step -> step.estimate(state))), ESTIMATE);
      if (plant.timing().hasGaps()) {
        double[] read = run.opening(step -> step.hasReading() ? step.estimate(state) : Double.NaN);
        panels.get(j).signal(TimeSeries.points(read), READ);
      }
    }
    if (tube != null) {
      Rows left = StoredRows.nominal(run.design, run.model, (own, stored) -> stored);
      Halfspaces deviations = left.where(BoundedSum::isOnSignals).onPair();
      drawBounds(panels, deviations.relativeTo(run.model.rest().pair().times(-1)), TIGHTENED);
    }
    String caption =
        (run.isLong() ? "The first " + run.detailed + " steps: states" : "States")
            + " and inputs against their bounds"
            + (tube == null ? "." : ", and the tube around the plan.");
    return bounded("signals", caption, panels);
  }

  /** A whole long run. */
  Figure overview() {
    Axis time = run.wholeRun();
    List<Chart> panels = panels(time);
    drawRun(panels, time, true);
    String caption = "The whole run, by the range in every " + count(run.stride, "step") + ".";
    return bounded("whole-run", caption, panels);
  }

  /** Draws the states and the inputs, and adds a panel for each other bounded quantity. */
  private void drawRun(List<Chart> panels, Axis time, boolean whole) {
    for (int j = 0; j < signals; j++) {
      run.signals.get(j).draw(panels.get(j), whole, j >= n, REAL);
    }
    run.sums.forEach(
        (sum, series) -> {
          Chart panel = panel(time, sum.signal());
          series.draw(panel, whole, true, REAL);
          drawLevels(panel, sum.limits().stream().mapToDouble(limit -> limit).toArray(), BOUND);
          panels.add(panel);
        });
  }

  /** A growing tube starts afresh at each step, so it is shown along one plan. */
  Figure firstPlan() {
    Controller controller = new Controller(run.design, run.scenario.search());
    Vec target = run.scenario.targets().changes().get(0L);
    if (target != null) {
      controller.setTarget(target.toArray());
    }
    Decision plan = controller.step(plant.sensing().c().times(plant.start().state().toArray()));
    List<ErrorSets.Section> tube = errors.growing(plan.horizon(), plan::sendsAt);
    Axis ahead = Axis.time("ahead", plant.stated().dt(), delay + plan.horizon());
    List<Chart> panels =
        plant.stated().pair().stream()
            .map(it -> new Chart(ahead, Axis.linear(Wording.title(it))))
            .toList();
    for (int j = 0; j < signals; j++) {
      double[] values = new double[plan.horizon() + (j < n ? 1 : 0)];
      for (int i = 0; i < values.length; i++) {
        values[i] = j < n ? plan.plannedState(i, j) : plan.plannedInput(i, j - n);
      }
      drawPlan(panels.get(j), j, values, tube);
    }
    String caption =
        "The plan of step 0"
            + (run.scenario.forecast() != null || run.scenario.preview()
                ? ", without foresight"
                : "")
            + ". Its tube grows with each step that lies further ahead.";
    return bounded("first-plan", caption, panels);
  }

  /** Each tracked output against its targets, and its error. */
  Figure setPoints() {
    Axis time = run.wholeRun();
    List<Chart> outputs = new ArrayList<>();
    List<Chart> misses = new ArrayList<>();
    for (Recording.Tracked tracked : run.tracked) {
      Chart panel = panel(time, tracked.signal());
      tracked.steady().draw(panel, true, true, STEADY);
      tracked.target().draw(panel, true, true, TARGET);
      tracked.real().draw(panel, true, false, REAL);
      outputs.add(panel);
      Chart miss = run.alarms.panel(time, Axis.linear(Wording.errorTitle(tracked.signal())));
      tracked.error().draw(miss, true, false, REAL);
      misses.add(miss);
    }
    outputs.addAll(misses);
    String caption =
        "The set-points and the error. Where a target is out of reach, the plan heads for the"
            + " nearest steady state within the bounds."
            + (run.alarms.remarks.isEmpty() ? "" : " During an alarm there may be no plan.");
    return grid("set-points", caption, outputs);
  }

  /** Each entry of d against what the controller was told to expect. */
  Figure forecast() {
    Axis time = run.wholeRun();
    List<String> names = Signal.names(plant.stated().loads());
    List<Chart> panels = new ArrayList<>();
    for (int j = 0; j < run.channels.size(); j++) {
      Chart panel = new Chart(time, Axis.linear(names.isEmpty() ? "d" + (j + 1) : names.get(j)));
      run.channels.get(j).draw(panel, true, true, REAL);
      run.forecasts.get(j).draw(panel, true, true, FORECAST);
      panels.add(panel);
    }
    return grid(
        "forecast", "The disturbances, and what the controller was told to expect.", panels);
  }

  /** Draws a plan inside its tube, whose last section serves for all later steps. */
  private void drawPlan(Chart panel, int signal, double[] plan, List<ErrorSets.Section> tube) {
    boolean isState = signal < n;
    int size = isState ? n : plant.inputs();
    int axis = isState ? signal : signal - n;
    double[] low = new double[plan.length];
    double[] high = new double[plan.length];
    // Rounding never leaves the levels.
    List<Vec> levels = plant.actuator().levels();
    Vec own = isState || levels.isEmpty() ? Vec.of() : levels.get(axis);
    double least = own.size() == 0 ? Double.NEGATIVE_INFINITY : own.get(0);
    double most = own.size() == 0 ? Double.POSITIVE_INFINITY : own.get(own.size() - 1);
    double below = 0;
    double above = 0;
    for (int i = 0; i < plan.length; i++) {
      if (i < tube.size()) {
        ConvexBody section = isState ? tube.get(i).state() : tube.get(i).input();
        below = section.extreme(size, axis, -1);
        above = section.extreme(size, axis, 1);
      }
      low[i] = Math.max(plan[i] + below, least);
      high[i] = Math.min(plan[i] + above, most);
    }
    TimeSeries band = TimeSeries.band(low, high).from(delay);
    TimeSeries line = TimeSeries.line(plan).from(delay);
    panel.signal(isState ? band : band.held(), TUBE).signal(isState ? line : line.held(), PLAN);
  }

  private Chart panel(Axis time, Signal signal) {
    return run.alarms.panel(time, Axis.linear(Wording.title(signal)));
  }

  private List<Chart> panels(Axis time) {
    return new ArrayList<>(
        plant.stated().pair().stream().map(signal -> panel(time, signal)).toList());
  }

  private Figure bounded(String name, String caption, List<Chart> panels) {
    Rows rows = plant.allRows().where(BoundedSum::isOnSignals).asWritten();
    drawBounds(panels, rows.where(row -> !row.isHard()).onPair(), SOFT);
    drawBounds(panels, rows.where(Row::isHard).onPair(), BOUND);
    String note =
        panels.stream().anyMatch(panel -> !panel.showsAll(BOUND))
            ? " A bound far beyond a signal is left out of its panel."
            : "";
    return grid(name, caption + note, panels);
  }

  private static Figure grid(String name, String caption, List<Chart> panels) {
    int columns = panels.size() <= 4 ? 1 : panels.size() <= 14 ? 2 : 3;
    int rows = (panels.size() + columns - 1) / columns;
    return new Figure(name, caption, columns, rows <= 3 ? 140 : rows <= 5 ? 115 : 95, panels);
  }

  /** Draws the rows that bound a single state or input. */
  private void drawBounds(List<Chart> panels, Halfspaces set, Style style) {
    for (int axis = 0; axis < signals; axis++) {
      int j = axis;
      double[] values =
          IntStream.range(0, set.rows())
              .filter(row -> set.axisOf(row) == j)
              .mapToDouble(row -> set.b().get(row) / set.a().get(row, j))
              .toArray();
      drawLevels(panels.get(j), values, style);
    }
  }

  private static void drawLevels(Chart panel, double[] values, Style style) {
    if (!style.equals(TIGHTENED)) {
      panel.y().includeWithin(FLATTENING, values);
    }
    Arrays.stream(values).forEach(value -> panel.level(value, style));
  }
}
