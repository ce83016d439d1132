package org.holdfast.workbench.report;

import static org.holdfast.workbench.plot.Wording.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.runtime.Controller;
import org.holdfast.runtime.Decision;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.model.Vec;
import org.holdfast.workbench.geometry.Body;
import org.holdfast.workbench.plot.Axis;
import org.holdfast.workbench.plot.Chart;
import org.holdfast.workbench.plot.Figure;
import org.holdfast.workbench.plot.Quantity;
import org.holdfast.workbench.plot.Style;
import org.holdfast.workbench.plot.TimeSeries;

/** The figures of states, inputs, outputs and disturbances over time. */
final class Timelines {
  /** A bound that would flatten its signal by more than this is left out of the panel. */
  private static final double FLATTENING = 6;

  private final Recording run;
  private final Problem problem;
  private final ErrorSets errors;
  private final int n;
  private final int signals;
  private final int delay;

  Timelines(Recording run, ErrorSets errors) {
    this.run = run;
    this.errors = errors;
    problem = run.design.problem();
    n = problem.states();
    signals = n + problem.inputs();
    delay = run.model.timing().delay();
  }

  /** The run, or its opening, step by step. */
  Figure detail() {
    Axis time = run.time(run.detailed);
    List<Chart> panels = panels(time);
    ErrorSets.Section tube = errors.rigid();
    for (int j = 0; tube != null && j < signals; j++) {
      double[] plan = (j < n ? run.plannedStates.get(j) : run.plannedInputs.get(j - n)).values;
      drawPlan(
          panels.get(j), j, Arrays.copyOf(plan, Math.max(0, plan.length - delay)), List.of(tube));
    }
    drawRun(panels, time, false);
    for (int j = 0; j < run.estimates.size(); j++) {
      run.estimates.get(j).draw(panels.get(j), false, false, Styles.ESTIMATE);
    }
    Design.RigidTube rigid = run.design.rigidTube();
    if (rigid != null) {
      Vec state = run.model.rest().state();
      drawBounds(panels, rigid.state().relativeTo(state.times(-1)), Styles.TIGHTENED);
      if (state.size() == n) {
        Halfspaces inputs = rigid.input().relativeTo(run.model.rest().input().times(-1));
        drawBounds(panels.subList(n, signals), inputs, Styles.TIGHTENED);
      }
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
    String caption =
        run.stride == 1
            ? "The whole run."
            : "The whole run, by the range in every " + count(run.stride, "step") + ".";
    return bounded("whole-run", caption, panels);
  }

  /** Draws the states and the inputs, and adds a panel for each other bounded quantity. */
  private void drawRun(List<Chart> panels, Axis time, boolean whole) {
    for (int j = 0; j < signals; j++) {
      (j < n ? run.states.get(j) : run.inputs.get(j - n))
          .draw(panels.get(j), whole, j >= n, Styles.REAL);
    }
    run.sums.forEach(
        (sum, series) -> {
          Chart panel = panel(time, sum.quantity());
          series.draw(panel, whole, true, Styles.REAL);
          drawLevels(
              panel, sum.limits().stream().mapToDouble(limit -> limit).toArray(), Styles.BOUND);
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
    double[] start = problem.initial().state().toArray();
    Problem.Output output = problem.output();
    Decision plan = controller.step(output == null ? start : output.c().times(start));
    List<ErrorSets.Section> tube = errors.growing(plan.horizon(), plan::sendsAt);
    List<Chart> panels = panels(run.time(delay + plan.horizon()));
    for (int j = 0; j < signals; j++) {
      int signal = j;
      double[] values = new double[plan.horizon() + (j < n ? 1 : 0)];
      Arrays.setAll(
          values,
          i -> signal < n ? plan.plannedState(i, signal) : plan.plannedInput(i, signal - n));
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
      Chart panel = panel(time, tracked.quantity());
      tracked.steady().draw(panel, true, true, Styles.STEADY);
      tracked.target().draw(panel, true, true, Styles.TARGET);
      tracked.real().draw(panel, true, false, Styles.REAL);
      outputs.add(panel);
      Chart miss = panel(time, tracked.quantity().error());
      tracked.error().draw(miss, true, false, Styles.REAL);
      misses.add(miss);
    }
    outputs.addAll(misses);
    String caption =
        "The set-points and the error. Where a target is out of reach, the plan heads for the"
            + " nearest steady state within the bounds.";
    return grid("set-points", caption, outputs);
  }

  /** Each entry of d against what the controller was told to expect. */
  Figure forecast() {
    Axis time = run.wholeRun();
    List<String> names = problem.labels().disturbances();
    List<Chart> panels = new ArrayList<>();
    for (int j = 0; j < run.channels.size(); j++) {
      Chart panel = new Chart(time, Axis.linear(names.isEmpty() ? "d" + (j + 1) : names.get(j)));
      run.channels.get(j).draw(panel, true, true, Styles.REAL);
      run.forecasts.get(j).draw(panel, true, true, Styles.FORECAST);
      panels.add(panel);
    }
    return grid(
        "forecast", "The disturbances, and what the controller was told to expect.", panels);
  }

  /** Draws a plan inside its tube, whose last section serves for all later steps. */
  private void drawPlan(Chart panel, int signal, double[] plan, List<ErrorSets.Section> tube) {
    boolean isState = signal < n;
    int size = isState ? n : problem.inputs();
    int axis = isState ? signal : signal - n;
    double[] low = new double[plan.length];
    double[] high = new double[plan.length];
    double below = 0;
    double above = 0;
    for (int i = 0; i < plan.length; i++) {
      if (i < tube.size()) {
        Body section = isState ? tube.get(i).state() : tube.get(i).input();
        below = section.extreme(size, axis, -1);
        above = section.extreme(size, axis, 1);
      }
      low[i] = plan[i] + below;
      high[i] = plan[i] + above;
    }
    TimeSeries band = TimeSeries.band(low, high).from(delay);
    TimeSeries line = TimeSeries.line(plan).from(delay);
    panel
        .signal(isState ? band : band.held(), Styles.TUBE)
        .signal(isState ? line : line.held(), Styles.PLAN);
  }

  private static Chart panel(Axis time, Quantity quantity) {
    return new Chart(time, Axis.linear(quantity.title()));
  }

  private List<Chart> panels(Axis time) {
    return new ArrayList<>(
        Quantity.signals(problem).stream().map(signal -> panel(time, signal)).toList());
  }

  private Figure bounded(String name, String caption, List<Chart> panels) {
    Problem.SoftBounds soft = problem.softBounds();
    if (soft != null) {
      drawBounds(panels, soft.set(), Styles.SOFT);
    }
    drawBounds(panels, problem.stateBounds(), Styles.BOUND);
    drawBounds(panels.subList(n, signals), problem.inputBounds(), Styles.BOUND);
    String note =
        panels.stream().anyMatch(panel -> !panel.showsAll(Styles.BOUND))
            ? " A bound far beyond a signal is left out of its panel."
            : "";
    return grid(name, caption + note, panels);
  }

  private static Figure grid(String name, String caption, List<Chart> panels) {
    int columns = panels.size() <= 4 ? 1 : panels.size() <= 14 ? 2 : 3;
    int rows = (panels.size() + columns - 1) / columns;
    return new Figure(name, caption, columns, rows <= 3 ? 140 : rows <= 5 ? 115 : 95, panels);
  }

  private static void drawBounds(List<Chart> panels, Halfspaces set, Style style) {
    for (int axis = 0; axis < set.dimension(); axis++) {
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
    if (!style.equals(Styles.TIGHTENED)) {
      panel.y().includeWithin(FLATTENING, values);
    }
    Arrays.stream(values).forEach(value -> panel.level(value, style));
  }
}
