package org.holdfast.workbench.report;

import static org.holdfast.workbench.plot.Wording.errorTitle;
import static org.holdfast.workbench.plot.Wording.title;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Vec;
import org.holdfast.runtime.plan.Signal;
import org.holdfast.synthesis.algebra.Algebra;
import org.holdfast.workbench.geometry.ConvexBody;
import org.holdfast.workbench.geometry.PlaneProjection;
import org.holdfast.workbench.plot.Axis;
import org.holdfast.workbench.plot.Chart;
import org.holdfast.workbench.plot.Figure;
import org.holdfast.workbench.plot.Page;
import org.holdfast.workbench.plot.Polygon;
import org.holdfast.workbench.plot.Style;
import org.holdfast.workbench.plot.Table;
import org.holdfast.workbench.plot.Wording;
import org.jspecify.annotations.Nullable;

/** The design's sets, projected on each pair of states, and their extents along each state. */
final class PhasePlanes {
  /** With more states than this, each is paired only with its next two, to keep the page small. */
  private static final int ALL_PAIRS = 32;

  private static final Style BOUNDS = Style.area("state bounds", Style.RED, "none").thick(1.2);
  private static final Style STARTS = Style.area("feasible starts", "#8db4d8", "#e4eef7");
  private static final Style TERMINAL =
      Style.area("terminal set", Style.GREEN, "none").thick(1.3).dashed("5 2.5");
  private static final Style OMEGA = Style.area("tube Ω", Style.AMBER, "#fbe6b8");
  private static final Style WHOLE = Style.area("real minus plan", Style.GREY, "#f1f1f1");
  private static final Style PSI =
      Style.area("estimation error Ψ", Style.PURPLE, "none").dashed("2 2");
  private static final Style UNREAD =
      Style.area("estimation error Ψ before a reading", Style.PURPLE, "none").dashed("2 2");
  private static final Style READ = Style.area("and after", Style.PURPLE, "none");
  private static final Style RUN = Style.line("run", Style.BLUE, 1.2);
  private static final Style START = Style.squares("start", Style.INK, 3);
  private static final Style ERROR = Style.dots("", Style.BLUE, 1.4);

  private final Recording run;
  private final Vec rest;
  private final int n;
  private final List<Signal> signals;
  private final List<int[]> pairs = new ArrayList<>();
  private final ConvexBody terminal;
  private final Viewport viewport;
  private final ConvexBody bounds;
  private final @Nullable ConvexBody tube;
  private final @Nullable FeasibleStarts starts;

  /** The sets of the close view, the outermost first. */
  private final Map<Style, ConvexBody> errorSets = new LinkedHashMap<>();

  PhasePlanes(Recording run, ErrorSets errors) {
    this.run = run;
    rest = run.plant.rest().state();
    n = rest.size();
    signals = run.plant.stated().states();
    terminal = errors.terminal;
    viewport = new Viewport(run, terminal);
    bounds = viewport.bounds();
    tube = errors.tube;
    for (int i = 0; i < n; i++) {
      for (int j = i + 1; j < (n <= ALL_PAIRS ? n : Math.min(n, i + 3)); j++) {
        pairs.add(new int[] {i, j});
      }
    }
    starts = FeasibleStarts.of(run, viewport, pairs.size());
    collect(errors);
  }

  private void collect(ErrorSets errors) {
    if (errors.rigid != null && tube != null) {
      if (!run.model.errors().unknown().terms().isEmpty()) {
        errorSets.put(WHOLE, errors.rigid.state());
      }
      errorSets.put(OMEGA, tube);
    } else {
      int horizon = run.model.timing().horizon();
      int period = run.design.terminal().period();
      List<ErrorSets.Section> sections = errors.growing(horizon, i -> i % period == 0);
      int[] ahead =
          IntStream.of(1, 2, 4).map(part -> (horizon + part - 1) / part).distinct().toArray();
      String[] fills = {"#fdf3dc", "#f8dc9f", "#eebb55"};
      for (int i = 0; i < ahead.length; i++) {
        String label = "tube after " + Wording.count(ahead[i], "step");
        errorSets.put(Style.area(label, Style.AMBER, fills[i]), sections.get(ahead[i]).state());
      }
    }
    if (errors.estimation != null) {
      errorSets.put(errors.corrected == null ? PSI : UNREAD, errors.estimation);
    }
    if (errors.corrected != null) {
      errorSets.put(READ, errors.corrected);
    }
  }

  void addTo(Page page) {
    List<String> names = Signal.names(signals);
    page.choice(
        "Pair of states",
        pairs.stream().map(pair -> names.get(pair[0]) + " and " + names.get(pair[1])).toList(),
        pairs.stream().map(pair -> figure(pair[0], pair[1])).toList());
    page.table(extents());
    if (starts == null) {
      page.paragraph(
          "The feasible starts are not drawn: either the problem is too large to trace them quickly,"
              + " or its first input and tokens allow no start from the operating point.");
    }
  }

  private Figure figure(int i, int j) {
    String caption =
        "Left: the sets and the run"
            + (n > 2 ? ", projected; feasible starts have all other states at rest." : ".")
            + (run.design.jointError() == null
                ? ""
                : " The terminal set is that for an exact estimate.")
            + (tube == null
                ? " Right: how far the real state can be from a plan that sends every M steps."
                : " Right: the tube from close by, with each step's real state minus the plan's.");
    List<Chart> panels = List.of(wide(i, j), close(i, j));
    return new Figure("plane-" + (i + 1) + "-" + (j + 1), caption, 2, 280, panels);
  }

  private Chart wide(int i, int j) {
    double x = rest.get(i);
    double y = rest.get(j);
    Chart chart = new Chart(wideAxis(i), wideAxis(j));
    if (starts != null) {
      chart.region(starts.in(i, j).moved(x, y), STARTS);
    }
    chart.region(PlaneProjection.of(bounds, n, i, j).moved(x, y), BOUNDS);
    if (tube != null) {
      chart.region(PlaneProjection.of(tube, n, i, j).moved(settled(i), settled(j)), OMEGA);
    }
    chart.region(PlaneProjection.of(terminal, n, i, j).moved(x, y), TERMINAL);
    double[] xs = legible(run.signals.get(i).values);
    double[] ys = legible(run.signals.get(j).values);
    return chart.line(xs, ys, RUN).points(Arrays.copyOf(xs, 1), Arrays.copyOf(ys, 1), START);
  }

  private Axis wideAxis(int axis) {
    double[] view = viewport.view(axis);
    return Axis.linear(title(signals.get(axis)))
        .include(view[0] + rest.get(axis), view[1] + rest.get(axis));
  }

  /** Where the run was last heading. */
  private double settled(int axis) {
    return run.tracked.isEmpty()
        ? rest.get(axis)
        : run.opening(step -> step.steadyState(axis))[run.detailed - 1];
  }

  private Chart close(int i, int j) {
    Axis x = Axis.linear(errorTitle(signals.get(i)));
    Axis y = Axis.linear(errorTitle(signals.get(j)));
    Chart chart = new Chart(x, y);
    for (Map.Entry<Style, ConvexBody> set : errorSets.entrySet()) {
      Polygon shadow = PlaneProjection.of(set.getValue(), n, i, j);
      x.include(shadow.corners().stream().mapToDouble(Polygon.Point::x).toArray());
      y.include(shadow.corners().stream().mapToDouble(Polygon.Point::y).toArray());
      chart.region(shadow, set.getKey());
    }
    return tube == null ? chart : chart.points(errors(i), errors(j), ERROR);
  }

  private double[] errors(int axis) {
    int delay = run.model.timing().delay();
    double[] real = run.signals.get(axis).values;
    return legible(
        Algebra.minus(
            Arrays.copyOfRange(real, Math.min(delay, real.length), real.length),
            run.planned(axis)));
  }

  private static double[] legible(double[] steps) {
    return Arrays.copyOf(steps, Math.min(steps.length, Recording.LEGIBLE));
  }

  private Table extents() {
    Map.Entry<Style, ConvexBody> outermost = errorSets.entrySet().iterator().next();
    return new Table(n)
        .column("state", j -> title(signals.get(j)))
        .column(outermost.getKey().label(), j -> extent(outermost.getValue(), j, 0))
        .column("terminal set", j -> extent(terminal, j, rest.get(j)))
        .column("feasible starts, others at rest", this::feasibleRange);
  }

  private String extent(ConvexBody set, int axis, double centre) {
    return Wording.range(centre + set.extreme(n, axis, -1), centre + set.extreme(n, axis, 1));
  }

  private String feasibleRange(int axis) {
    if (starts == null) {
      return "";
    }
    double[] range = starts.along(axis);
    return "at least " + Wording.range(rest.get(axis) + range[0], rest.get(axis) + range[1]);
  }
}
