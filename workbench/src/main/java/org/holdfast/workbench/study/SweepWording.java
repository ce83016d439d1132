package org.holdfast.workbench.study;

import static java.util.stream.Collectors.joining;
import static org.holdfast.workbench.plot.Wording.number;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.Problem;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.runtime.plan.Signal;
import org.holdfast.workbench.plot.Page;
import org.holdfast.workbench.plot.Wording;
import org.holdfast.workbench.text.Typed;
import org.jspecify.annotations.Nullable;

/** Puts a sweep's keys into words and real time, and says which point to pick. */
final class SweepWording {
  /** A point within this part of the best is as good, and its sends decide. */
  private static final double AS_GOOD = 0.02;

  private static final String SCALE = "disturbance.scale";

  /** The keys that are often varied. Any other stands for itself. */
  private static final Map<String, String> WORDS =
      Map.ofEntries(
          Map.entry("network.max_interval", "longest interval"),
          Map.entry("network.delay", "delay"),
          Map.entry("network.limit.sends", "sends allowed"),
          Map.entry("network.limit.burst", "burst"),
          Map.entry("network.bucket.rate", "tokens a step"),
          Map.entry("network.bucket.cost", "tokens a send"),
          Map.entry("network.bucket.size", "tokens kept"),
          Map.entry("network.window.sends", "sends in a window"),
          Map.entry("network.sliding.sends", "sends in a window"),
          Map.entry("network.window.length", "window"),
          Map.entry("network.sliding.length", "window"),
          Map.entry("sensor.every", "time between readings"),
          Map.entry("bias.steps", "time constant of the bias"),
          Map.entry("cost.send", "price of a send"),
          Map.entry("tube.kind", "tube"),
          Map.entry(SCALE, "factor on W"));

  private static final Set<String> IN_STEPS =
      Set.of(
          "horizon",
          "network.max_interval",
          "network.delay",
          "network.window.length",
          "network.sliding.length",
          "sensor.every",
          "bias.steps");

  /** For the first key, and what one of its units is on that axis. */
  final String axisTitle;

  final double perUnit;

  private final List<Range> ranges;
  private final List<Problem> problems;

  /** For the problem at each point, or where there is none the one before any key is varied. */
  SweepWording(List<Range> ranges, List<Problem> problems) {
    this.ranges = ranges;
    this.problems = problems;
    Range first = ranges.get(0);
    boolean oneStep = problems.stream().map(it -> it.plant().dt()).distinct().count() == 1;
    boolean timed = oneStep && first.values().stream().allMatch(it -> seconds(0, 0, it) != null);
    double dt = problems.get(0).plant().stepLength();
    Wording.TimeUnit unit =
        timed
            ? Wording.TimeUnit.suiting(
                dt * first.values().stream().mapToDouble(Double::parseDouble).max().orElseThrow())
            : null;
    axisTitle = Wording.title(new Signal(name(0), unit == null ? "" : unit.symbol()));
    perUnit = unit == null ? 1 : dt / unit.seconds();
  }

  private String name(int key) {
    return WORDS.getOrDefault(ranges.get(key).key(), ranges.get(key).key());
  }

  private @Nullable Double seconds(int row, int key, String value) {
    Double dt = problems.get(row).plant().dt();
    boolean counts = IN_STEPS.contains(ranges.get(key).key()) && Range.isNumber(value);
    return dt == null || !counts ? null : dt * Double.parseDouble(value);
  }

  /** The last key varies fastest. */
  private String typed(int row, int key) {
    int faster = key == ranges.size() - 1 ? 1 : ranges.get(1).values().size();
    List<String> values = ranges.get(key).values();
    return values.get(row / faster % values.size());
  }

  private String value(int row, int key) {
    Double seconds = seconds(row, key, typed(row, key));
    return typed(row, key) + (seconds == null ? "" : " (" + Wording.duration(seconds) + ")");
  }

  /** Such as "horizon = 12 (1 h)". */
  String setting(int row, int key) {
    return name(key) + " = " + value(row, key);
  }

  String settings(int row) {
    return keys().mapToObj(key -> setting(row, key)).collect(joining(", "));
  }

  private IntStream keys() {
    return IntStream.range(0, ranges.size());
  }

  Legend legend(List<Results.Row> rows, long steps) {
    List<String> limits = problems.stream().map(it -> Wording.limit(Lowering.of(it))).toList();
    boolean varies = limits.stream().distinct().count() > 1;
    List<String> titles = new ArrayList<>(keys().mapToObj(this::name).toList());
    titles.addAll(varies ? List.of("limit on sends") : List.of());
    List<List<String>> labels = new ArrayList<>();
    for (Results.Row row : rows) {
      int i = labels.size();
      boolean invalid = row.trial() instanceof Trial.Failed it && it.kind() == Trial.Kind.INVALID;
      labels.add(new ArrayList<>(keys().mapToObj(key -> value(i, key)).toList()));
      labels.get(i).addAll(varies ? List.of(invalid ? "" : limits.get(i)) : List.of());
    }
    String terms =
        "Each point is a design of its own, proved and then simulated. It varies "
            + ranges.stream().map(Range::key).collect(joining(" and "))
            + (varies ? "." : ". The limit on sends is " + limits.get(0) + ".");
    List<Signal> outputs = Wording.outputs(Lowering.of(problems.get(0)));
    return new Legend(terms, titles, labels, outputs, Legend.Rate.of(problems, steps));
  }

  Verdict verdict(List<Results.Row> rows, Legend legend) {
    List<Integer> sound =
        IntStream.range(0, rows.size())
            .filter(row -> rows.get(row).trial() instanceof Trial.Ran ran && ran.violations() == 0)
            .boxed()
            .toList();
    boolean byError =
        legend.outputs().size() == 1
            && sound.stream().allMatch(row -> ran(rows, row).errors().size() == 1);
    if (sound.isEmpty()) {
      return new Verdict(
          Page.Tone.BAD, "No point has a design that starts and keeps its limits.", List.of());
    } else if (ranges.stream().anyMatch(it -> it.key().equals(SCALE))) {
      return largestDisturbance(rows, sound);
    } else if (!byError
        && ranges.stream().anyMatch(it -> it.key().matches("cost\\.(?!send|reserve).*"))) {
      return new Verdict(
          Page.Tone.PLAIN,
          "Pick by the sends and the clearances: under other weights, costs cannot be compared.",
          List.of());
    }
    IntToDoubleFunction measure =
        row -> (byError ? ran(rows, row).errors().get(0) : ran(rows, row).cost()).mean();
    double least = sound.stream().mapToDouble(measure::applyAsDouble).min().orElseThrow();
    int pick =
        sound.stream()
            .filter(row -> measure.applyAsDouble(row) <= (1 + AS_GOOD) * least)
            .min(Comparator.comparingDouble(row -> legend.sends(row, ran(rows, row)).mean()))
            .orElseThrow();
    String why =
        "Of the points within %s of the lowest %s, it sends least: %s %s, for %s."
            .formatted(
                Math.round(100 * AS_GOOD) + "%",
                byError ? "RMS error" : "cost",
                number(legend.sends(pick, ran(rows, pick)).mean()),
                legend.sendsTitle(),
                byError
                    ? "an error of "
                        + Wording.quantity(
                            measure.applyAsDouble(pick), legend.outputs().get(0).unit())
                    : "a cost of " + number(measure.applyAsDouble(pick)));
    String flags =
        keys()
            .mapToObj(key -> "--set '%s=%s'".formatted(ranges.get(key).key(), typed(pick, key)))
            .collect(joining(" "));
    return new Verdict(Page.Tone.GOOD, "Pick " + settings(pick) + ".", List.of(why, flags));
  }

  /** W is no choice, so the question is how much of it can be borne. */
  private Verdict largestDisturbance(List<Results.Row> rows, List<Integer> sound) {
    int key = keys().filter(it -> ranges.get(it).key().equals(SCALE)).findFirst().orElseThrow();
    int most =
        sound.stream()
            .max(Comparator.comparingDouble(row -> Typed.number(typed(row, key))))
            .orElseThrow();
    return new Verdict(
        Page.Tone.PLAIN,
        "The largest disturbance that has a design is at " + settings(most) + ".",
        List.of(
            "Its tube takes %s of a bound. Pick the least factor that holds your plant's real disturbance."
                .formatted(Wording.percent(ran(rows, most).share()))));
  }

  private static Trial.Ran ran(List<Results.Row> rows, int row) {
    return (Trial.Ran) rows.get(row).trial();
  }
}
