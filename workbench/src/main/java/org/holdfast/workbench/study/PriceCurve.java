package org.holdfast.workbench.study;

import static org.holdfast.workbench.plot.Wording.count;
import static org.holdfast.workbench.plot.Wording.number;
import static org.holdfast.workbench.plot.Wording.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Problem;
import org.holdfast.workbench.plot.Chart;
import org.holdfast.workbench.plot.Page;
import org.holdfast.workbench.simulation.Disturbance;
import org.holdfast.workbench.simulation.Scenario;

/** Cost against sends as the price of a send rises, beside periodic sending. */
public final class PriceCurve {
  /** The most prices in one curve. */
  public static final int MAX_PRICES = 200;

  /** The periods drawn on each side of the rule's own. */
  private static final int NEIGHBOURS = 4;

  private static final String TERMS =
      "On demand is rollout, Holdfast's controller, with a price on each send: it sends only where"
          + " that lowers the cost by more. Periodic is the same controller on a clock.";

  private PriceCurve() {}

  /** Prices around the problem's own: from a tenth of it to thirty times as much, and zero. */
  public static List<Double> pricesAround(double price) {
    return DoubleStream.of(0, 0.1, 0.3, 1, 3, 10, 30)
        .mapToObj(factor -> factor == 1 ? price : Double.parseDouble(number(factor * price)))
        .toList();
  }

  /**
   * Runs each price and each period under each kind of disturbance, in place of the study's own.
   *
   * @throws InvalidInputException where the tube is rigid, or a price is negative
   */
  public static Results run(
      Problem problem, List<Double> prices, List<Disturbance> disturbances, Study study) {
    if (prices.isEmpty() || prices.size() > MAX_PRICES || disturbances.isEmpty()) {
      throw new InvalidInputException(
          "prices", "needs from 1 to " + MAX_PRICES + " prices, and some disturbances");
    }
    List<Study> studies = disturbances.stream().map(study::under).toList();
    studies.forEach(each -> each.scenario().requireFit(problem));
    List<Double> sorted = prices.stream().distinct().sorted().toList();
    List<Integer> periods = periodsAround(Periodic.ruleInterval(problem), problem.sensor().every());
    List<Supplier<Trials>> jobs = new ArrayList<>();
    for (double price : sorted) {
      Problem priced = withPrice(problem, price);
      jobs.add(() -> Trials.of(priced, studies));
    }
    periods.forEach(period -> jobs.add(() -> Periodic.trials(problem, period, studies)));
    return results(problem, studies, sorted, periods, study.map("designs", jobs, Supplier::get));
  }

  /** What was found is in the order of the prices, and then of the periods. */
  private static Results results(
      Problem problem,
      List<Study> studies,
      List<Double> prices,
      List<Integer> periods,
      List<Trials> found) {

    // The usual controllers meet the problem's own price, or else the lowest.
    int own = Math.max(0, prices.indexOf(problem.cost().send()));
    Design design = found.get(own).design();

    List<Results.Row> rows = new ArrayList<>();
    List<String> findings = new ArrayList<>();
    List<String> rivalFindings = new ArrayList<>();
    List<Chart> panels = new ArrayList<>();
    for (int d = 0; d < studies.size(); d++) {
      String kind = studies.get(d).scenario().disturbance().label();
      SortedMap<Double, Trial> byPrice = byKey(prices, found, d);
      SortedMap<Integer, Trial> byPeriod =
          byKey(periods, found.subList(prices.size(), found.size()), d);
      byPrice.forEach((price, trial) -> rows.add(row(trial, kind, "on demand", number(price), "")));
      byPeriod.forEach((period, trial) -> rows.add(row(trial, kind, "periodic", "", "" + period)));
      findings.add("Under " + kind + " disturbances, " + finding(byPrice, byPeriod, problem));
      panels.add(StudyFigures.pricePanel(kind, byPrice, byPeriod));
      if (design != null && found.get(own).each().get(d) instanceof Trial.Ran ran) {
        Rivalry rivalry = new Rivalry(design, ran, studies.get(d));
        rivalry.trials.forEach((name, trial) -> rows.add(row(trial, kind, name, "", "")));
        rivalFindings.add(
            "Under %s disturbances, at a price of %s:".formatted(kind, number(prices.get(own))));
        rivalry.findings.forEach(text -> rivalFindings.add("  " + text));
        StudyFigures.drawUsual(panels.get(d), rivalry.trials);
      }
    }
    Verdict verdict =
        new Verdict(
            Page.Tone.PLAIN, findings.get(0), List.copyOf(findings.subList(1, findings.size())));
    findings.addAll(Results.breaches(rows));
    findings.addAll(rivalFindings);
    Scenario first = studies.get(0).scenario();
    String runs =
        count(studies.get(0).runs(problem), "run") + " of " + count(first.steps(), "step");
    List<String> keys = List.of("disturbance", "scheme", "price", "period");
    return new Results(
        Results.title("Cost against sends", problem),
        runs + ", from seed " + first.seed(),
        keys,
        rows,
        findings,
        StudyFigures.prices(panels),
        verdict,
        Legend.of(TERMS, keys, rows, problem, first.steps()));
  }

  private static List<Integer> periodsAround(double interval, int grain) {
    int middle = (int) interval / grain;
    IntStream near =
        IntStream.rangeClosed(
            Math.max(1, middle - NEIGHBOURS),
            Math.min(Limits.INTERVAL / grain, middle + NEIGHBOURS));
    return IntStream.concat(IntStream.of(1), near).distinct().mapToObj(i -> i * grain).toList();
  }

  private static Problem withPrice(Problem problem, double price) {
    Problem.Cost cost = problem.cost();
    return problem.toBuilder().cost(new Problem.Cost(cost.q(), cost.r(), cost.s(), price)).build();
  }

  /** The trial of each key in one of the studies. */
  private static <K> SortedMap<K, Trial> byKey(List<K> keys, List<Trials> found, int study) {
    SortedMap<K, Trial> trials = new TreeMap<>();
    IntStream.range(0, keys.size())
        .forEach(i -> trials.put(keys.get(i), found.get(i).each().get(study)));
    return trials;
  }

  private static Results.Row row(Trial trial, String... labels) {
    return new Results.Row(List.of(labels), trial);
  }

  /** Names the price with the fewest sends among those that cost no more than the rule's period. */
  private static String finding(
      SortedMap<Double, Trial> byPrice, SortedMap<Integer, Trial> byPeriod, Problem problem) {
    double interval = Periodic.ruleInterval(problem);
    String rival = "period " + number(interval);
    if (!(Periodic.at(
            interval, problem.sensor().every(), p -> Objects.requireNonNull(byPeriod.get(p)))
        instanceof Trial.Ran periodic)) {
      return rival + " does not run; its row says why.";
    }
    String finding =
        "sending on demand does not win: no price tried saves sends on %s without costing more."
            .formatted(rival);
    double fewest = periodic.sends().mean();
    for (Map.Entry<Double, Trial> priced : byPrice.entrySet()) {
      if (priced.getValue() instanceof Trial.Ran ran
          && ran.cost().mean() <= periodic.cost().mean()
          && ran.sends().mean() < fewest) {
        fewest = ran.sends().mean();
        finding =
            "a price of %s costs no more than %s, with %s fewer sends."
                .formatted(
                    number(priced.getKey()), rival, percent(1 - fewest / periodic.sends().mean()));
      }
    }
    return finding;
  }
}
