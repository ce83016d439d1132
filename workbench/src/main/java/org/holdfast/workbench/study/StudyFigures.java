package org.holdfast.workbench.study;

import static org.holdfast.workbench.plot.Wording.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Vec;
import org.holdfast.workbench.plot.Axis;
import org.holdfast.workbench.plot.Chart;
import org.holdfast.workbench.plot.Figure;
import org.holdfast.workbench.plot.Style;

/** The figures of the studies. Each point is a mean over the seeds. */
final class StudyFigures {
  private static final Style PERIODIC = Style.squares("periodic", Style.RED, 3);
  private static final Style OURS = Style.dots("", Style.BLUE, 4);
  private static final Style RIVAL = Style.squares("rival", Style.INK, 3);
  private static final Style ASIDE =
      Style.dots("no rival, as it need not keep the limit", "#a0a0a0", 2.6);
  private static final Style ON_DEMAND = Style.dots("on demand", Style.BLUE, 3);
  private static final Sample MISSING = new Sample(Vec.of(Double.NaN));

  /** Values that span more than this factor get a logarithmic axis. */
  private static final double WIDE = 30;

  private static final double ROW_HEIGHT = 21;

  /** What a panel shows of each row. */
  private record Quantity(String title, BiFunction<Integer, Trial.Ran, Sample> of) {
    Sample in(List<Results.Row> rows, int row) {
      return rows.get(row).trial() instanceof Trial.Ran ran ? of.apply(row, ran) : MISSING;
    }
  }

  private StudyFigures() {}

  /** The errors, the cost and the sends. */
  private static List<Quantity> quantities(Legend legend) {
    List<Quantity> all = new ArrayList<>();
    for (String title : legend.errorTitles()) {
      int output = all.size();
      all.add(
          new Quantity(
              title,
              (row, ran) -> output < ran.errors().size() ? ran.errors().get(output) : MISSING));
    }
    all.add(new Quantity("cost", (row, ran) -> ran.cost()));
    all.add(new Quantity(legend.sendsTitle(), legend::sends));
    return all;
  }

  /** Each quantity over the first key, with a line for each value of the second. */
  static Figure sweep(
      List<Range> ranges, List<Results.Row> rows, Legend legend, SweepWording words) {
    Range first = ranges.get(0);
    boolean numeric = first.values().stream().allMatch(Range::isNumber);
    IntToDoubleFunction place =
        numeric
            ? row -> words.perUnit * Double.parseDouble(rows.get(row).labels().get(0))
            : row -> first.values().indexOf(rows.get(row).labels().get(0));
    double[] places = IntStream.range(0, rows.size()).mapToDouble(place).toArray();
    Axis x =
        numeric ? axisFor(words.axisTitle, places) : Axis.named(words.axisTitle, first.values());
    List<Quantity> quantities = quantities(legend);
    quantities.add(new Quantity("share (%)", (row, ran) -> new Sample(Vec.of(100 * ran.share()))));
    List<Chart> panels = new ArrayList<>();
    int lines = rows.size() / first.values().size();
    for (Quantity quantity : quantities) {
      Chart panel = new Chart(x, Axis.linear(quantity.title));
      for (int line = 0; line < lines; line++) {
        List<Integer> own =
            IntStream.iterate(line, row -> row < rows.size(), row -> row + lines)
                .boxed()
                .sorted(Comparator.comparingDouble(place::applyAsDouble))
                .toList();
        Style style = Style.series(ranges.size() == 1 ? "" : words.setting(line, 1), line);
        double[] xs = own.stream().mapToDouble(place::applyAsDouble).toArray();
        List<Sample> ys = own.stream().map(row -> quantity.in(rows, row)).toList();
        panel.line(xs, shifted(ys, 0), style);
        panel.strokes(xs, shifted(ys, -1), shifted(ys, 1), Style.line("", style.colour(), 0.8));
        panel.points(xs, shifted(ys, 0), Style.dots("", style.colour(), 2.6));
        for (int i = 0; i < xs.length; i++) {
          panel.readOut(
              xs[i], ys.get(i).mean(), told(words.settings(own.get(i)), quantity, ys.get(i)));
        }
      }
      panels.add(panel);
    }
    panels.get(panels.size() - 1).y().include(0);
    String caption =
        "Bars show one standard deviation over the seeds; a gap is a point with no design.";
    return new Figure("sweep", caption, 1, 130, panels);
  }

  private static String told(String row, Quantity quantity, Sample value) {
    return row + " | " + quantity.title + ": " + number(value.mean());
  }

  private static Axis axisFor(String title, double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    boolean whole = Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    boolean wide = range.getMin() > 0 && range.getMax() > WIDE * range.getMin();
    return (wide ? Axis.logarithmic(title) : whole ? Axis.whole(title) : Axis.linear(title))
        .include(values);
  }

  /** A line for each scheme that ran, so that none hides another. The first is ours. */
  static Figure schemes(List<Results.Row> rows, Set<String> rivals, Legend legend) {
    // An axis counts upwards.
    List<Integer> shown =
        IntStream.iterate(rows.size() - 1, row -> row >= 0, row -> row - 1)
            .filter(row -> row == 0 || rows.get(row).trial() instanceof Trial.Ran)
            .boxed()
            .toList();
    List<String> names = shown.stream().map(row -> nameOf(rows.get(row).labels())).toList();
    List<Chart> panels = new ArrayList<>();
    for (Quantity quantity : quantities(legend)) {
      List<Sample> values = shown.stream().map(row -> quantity.in(rows, row)).toList();
      double[] means = Arrays.stream(shifted(values, 0)).filter(Double::isFinite).toArray();
      Chart panel = new Chart(axisFor(quantity.title, means).include(0), Axis.named("", names));
      for (int line = shown.size() - 1; line >= 0; line--) {
        Style style =
            shown.get(line) == 0 ? OURS : rivals.contains(names.get(line)) ? RIVAL : ASIDE;
        Sample value = values.get(line);
        double[] ends = {value.mean() - value.deviation(), value.mean() + value.deviation()};
        panel.line(ends, new double[] {line, line}, Style.line("", style.colour(), 0.8));
        panel.points(new double[] {value.mean()}, new double[] {line}, style);
        panel.readOut(value.mean(), line, told(names.get(line), quantity, value));
      }
      panels.add(panel);
    }
    String caption = "Further left is better. Bars show one standard deviation over the seeds.";
    return new Figure("compare", caption, 1, ROW_HEIGHT * (shown.size() + 1), panels);
  }

  private static String nameOf(List<String> labels) {
    return labels.get(0).equals("periodic") ? "period " + labels.get(1) : labels.get(0);
  }

  static void drawUsual(Chart chart, Map<String, Trial> usual) {
    Iterator<String> colours =
        List.of(Style.GREEN, Style.AMBER, Style.PURPLE, Style.INK, Style.GREY).iterator();
    usual.forEach(
        (name, trial) -> {
          List<Trial> one = List.of(trial);
          Style style = Style.dots(name, colours.next(), 2.6);
          double[] sends = means(one, Trial.Ran::sends);
          double[] cost = means(one, Trial.Ran::cost);
          chart
              .points(sends, cost, style)
              .readOut(sends[0], cost[0], told(name, sends[0], cost[0]));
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
    double[] sends = means(points.values(), Trial.Ran::sends);
    double[] costs = means(points.values(), Trial.Ran::cost);
    chart.line(sends, costs, Style.line("", style.colour(), 1)).points(sends, costs, style);
    int i = 0;
    for (K key : points.keySet()) {
      chart.readOut(
          sends[i], costs[i], told(style.label() + ", " + name.apply(key), sends[i], costs[i]));
      chart.note(sends[i], costs[i++], name.apply(key), style.colour(), style.equals(PERIODIC));
    }
  }

  private static String told(String point, double sends, double cost) {
    return "%s | sends: %s | cost: %s".formatted(point, number(sends), number(cost));
  }

  /** NaN for a trial with no runs. */
  private static double[] means(Collection<Trial> trials, Function<Trial.Ran, Sample> quantity) {
    return shifted(
        trials.stream()
            .map(it -> it instanceof Trial.Ran ran ? quantity.apply(ran) : MISSING)
            .toList(),
        0);
  }

  /** Each mean, plus some standard deviations. */
  private static double[] shifted(List<Sample> samples, int deviations) {
    return samples.stream().mapToDouble(it -> it.mean() + deviations * it.deviation()).toArray();
  }
}
