package org.holdfast.workbench.study;

import static org.holdfast.workbench.plot.Wording.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Vec;
import org.holdfast.workbench.plot.Axis;
import org.holdfast.workbench.plot.Chart;
import org.holdfast.workbench.plot.Figure;
import org.holdfast.workbench.plot.Style;

/** The figures of the studies. Each point is a mean over the seeds. */
final class StudyFigures {
  private static final Style PERIODIC = Style.squares("periodic", Style.RED, 3);
  private static final Style ROLLOUT = Style.dots("rollout", Style.BLUE, 3.5);
  private static final Style ON_DEMAND = Style.dots("on demand", Style.BLUE, 3);
  private static final Sample MISSING = new Sample(Vec.of(Double.NaN));

  /** Values that span more than this factor get a logarithmic axis. */
  private static final double WIDE = 30;

  private StudyFigures() {}

  /** Share, cost and sends over the first key, with a line for each value of the second. */
  static Figure sweep(List<Range> ranges, List<Results.Row> rows) {
    Range first = ranges.get(0);
    boolean numeric = first.values().stream().allMatch(Range::isNumber);
    ToDoubleFunction<Results.Row> place =
        numeric
            ? row -> Double.parseDouble(row.labels().get(0))
            : row -> first.values().indexOf(row.labels().get(0));
    double[] places = rows.stream().mapToDouble(place).toArray();
    Axis x = numeric ? axisFor(first.key(), places) : Axis.named(first.key(), first.values());
    List<String> titles = new ArrayList<>(List.of("share (%)", "cost", "sends"));
    titles.addAll(Results.errorNames(rows, "RMS error "));
    List<Chart> panels = titles.stream().map(y -> new Chart(x, Axis.linear(y))).toList();
    panels.get(0).y().include(0);
    int lines = rows.size() / first.values().size();
    for (int line = 0; line < lines; line++) {
      int offset = line;
      List<Results.Row> own =
          IntStream.range(0, first.values().size())
              .mapToObj(i -> rows.get(i * lines + offset))
              .sorted(Comparator.comparingDouble(place))
              .toList();
      String label =
          ranges.size() == 1 ? "" : ranges.get(1).key() + " = " + ranges.get(1).values().get(line);
      Style style = Style.series(label, line);
      double[] xs = own.stream().mapToDouble(place).toArray();
      List<Trial> trials = own.stream().map(Results.Row::trial).toList();
      for (int i = 0; i < panels.size(); i++) {
        int panel = i;
        Function<Trial.Ran, Sample> quantity = ran -> inPanel(ran, panel);
        panels.get(i).line(xs, values(trials, quantity, 0), style);
        draw(panels.get(i), xs, trials, quantity, Style.dots("", style.colour(), 2.6));
      }
    }
    String caption =
        "The tube's share, the cost and the sends. Bars show one standard deviation over the"
            + " seeds; a gap is a point with no design.";
    return new Figure("sweep", caption, 1, 130, panels);
  }

  private static Sample inPanel(Trial.Ran ran, int panel) {
    List<Sample> shown =
        new ArrayList<>(List.of(new Sample(Vec.of(100 * ran.share())), ran.cost(), ran.sends()));
    shown.addAll(ran.errors());
    return panel < shown.size() ? shown.get(panel) : MISSING;
  }

  private static Axis axisFor(String title, double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    boolean whole = Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    boolean wide = range.getMin() > 0 && range.getMax() > WIDE * range.getMin();
    return (wide ? Axis.logarithmic(title) : whole ? Axis.whole(title) : Axis.linear(title))
        .include(values);
  }

  static Figure comparison(
      Trial rollout, SortedMap<Integer, Trial> byPeriod, Map<String, Trial> usual) {
    Chart chart = new Chart(Axis.linear("sends").roomy(), Axis.linear("cost"));
    double[] sends = values(byPeriod.values(), Trial.Ran::sends, 0);
    draw(chart, sends, byPeriod.values(), Trial.Ran::cost, PERIODIC);
    drawCurve(chart, byPeriod, period -> period == 1 ? "every step" : "period " + period, PERIODIC);
    List<Trial> own = List.of(rollout);
    draw(chart, values(own, Trial.Ran::sends, 0), own, Trial.Ran::cost, ROLLOUT);
    drawUsual(chart, usual);
    String caption =
        "Cost against sends; lower and further left is better. Bars show one standard deviation"
            + " over the seeds.";
    return new Figure("compare", caption, 1, 260, List.of(chart));
  }

  /** The first trial is that of traded slots. */
  static Figure bus(Map<String, Trial> trials) {
    Chart chart =
        new Chart(
            axisFor("sends", finite(trials.values(), Trial.Ran::sends)).roomy(),
            axisFor("cost", finite(trials.values(), Trial.Ran::cost)).roomy());
    Map<String, Trial> rivals = new LinkedHashMap<>(trials);
    String first = trials.keySet().iterator().next();
    List<Trial> own = List.of(Objects.requireNonNull(rivals.remove(first)));
    drawUsual(chart, rivals);
    draw(
        chart,
        values(own, Trial.Ran::sends, 0),
        own,
        Trial.Ran::cost,
        Style.dots(first, Style.BLUE, 3.5));
    String caption = "Cost against sends, of all loops together; lower and further left is better.";
    return new Figure("compare", caption, 1, 260, List.of(chart));
  }

  private static double[] finite(Collection<Trial> trials, Function<Trial.Ran, Sample> quantity) {
    return Arrays.stream(values(trials, quantity, 0)).filter(Double::isFinite).toArray();
  }

  static void drawUsual(Chart chart, Map<String, Trial> usual) {
    Iterator<String> colours =
        List.of(Style.GREEN, Style.AMBER, Style.PURPLE, Style.INK, Style.GREY).iterator();
    usual.forEach(
        (name, trial) -> {
          List<Trial> one = List.of(trial);
          Style style = Style.dots(name, colours.next(), 2.6);
          chart.points(values(one, Trial.Ran::sends, 0), values(one, Trial.Ran::cost, 0), style);
        });
  }

  static Chart pricePanel(
      String disturbance, SortedMap<Double, Trial> byPrice, SortedMap<Integer, Trial> byPeriod) {
    Axis sends = Axis.logarithmic("sends, under " + disturbance + " disturbances").roomy();
    Chart chart = new Chart(sends, Axis.logarithmic("cost").roomy());
    drawCurve(chart, byPeriod, period -> "" + period, PERIODIC);
    drawCurve(chart, byPrice, price -> number(price), ON_DEMAND);
    return chart;
  }

  static Figure prices(List<Chart> panels) {
    String caption =
        "Cost against sends; lower and further left is better. Each point is marked with its price"
            + " or its period.";
    return new Figure("cost-against-sends", caption, Math.min(2, panels.size()), 280, panels);
  }

  private static <K> void drawCurve(
      Chart chart, SortedMap<K, Trial> points, Function<K, String> name, Style style) {
    double[] sends = values(points.values(), Trial.Ran::sends, 0);
    double[] costs = values(points.values(), Trial.Ran::cost, 0);
    chart.line(sends, costs, Style.line("", style.colour(), 1)).points(sends, costs, style);
    int i = 0;
    for (K key : points.keySet()) {
      chart.note(sends[i], costs[i++], name.apply(key), style.colour(), style.equals(PERIODIC));
    }
  }

  private static void draw(
      Chart chart,
      double[] xs,
      Collection<Trial> trials,
      Function<Trial.Ran, Sample> quantity,
      Style style) {
    Style bar = Style.line("", style.colour(), 0.8);
    chart.strokes(xs, values(trials, quantity, -1), values(trials, quantity, 1), bar);
    chart.points(xs, values(trials, quantity, 0), style);
  }

  /** Each trial's mean plus some standard deviations, or NaN where it has no runs. */
  private static double[] values(
      Collection<Trial> trials, Function<Trial.Ran, Sample> quantity, int deviations) {
    return trials.stream()
        .map(trial -> trial instanceof Trial.Ran ran ? quantity.apply(ran) : MISSING)
        .mapToDouble(sample -> sample.mean() + deviations * sample.deviation())
        .toArray();
  }
}
