package org.holdfast.workbench.simulation;

import static org.holdfast.workbench.plot.Wording.count;
import static org.holdfast.workbench.plot.Wording.number;
import static org.holdfast.workbench.plot.Wording.percent;
import static org.holdfast.workbench.plot.Wording.quantity;
import static org.holdfast.workbench.plot.Wording.time;
import static org.holdfast.workbench.plot.Wording.whole;
import static org.holdfast.workbench.plot.Wording.word;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.BusRule;
import org.jspecify.annotations.Nullable;

/** The run of a bus in words and in fields. */
final class BusText {
  private static final int MOST_NAMED = 5;

  private BusText() {}

  private static String name(BusRun run, int loop) {
    return run.design().loops().get(loop).name();
  }

  static List<String> faults(BusRun run) {
    List<String> faults = new ArrayList<>();
    if (run.breaches() > 0) {
      faults.add("the sends broke the bus's rule in " + count(run.breaches(), "step"));
    }
    List<Integer> faulty =
        run.worstFirst().stream().filter(i -> !run.loops().get(i).faults().isEmpty()).toList();
    faulty.stream()
        .limit(MOST_NAMED)
        .forEach(
            i ->
                faults.add(
                    "in "
                        + name(run, i)
                        + " "
                        + String.join(", and ", run.loops().get(i).faults())));
    if (faulty.size() > MOST_NAMED) {
      faults.add(count(faulty.size() - MOST_NAMED, "more loop") + " had faults");
    }
    return faults;
  }

  static String text(BusRun run) {
    List<String> lines = new ArrayList<>();
    lines.add("limits  " + RunText.limits(run.violations(), run.margin()));
    BusRule.Limit limit = run.design().rule().limit();
    lines.add(
        "sends   %s, at most %d in a step%s; %s outside the base slots"
            .formatted(
                whole(run.sends()),
                run.mostInAStep(),
                limit == null
                    ? ""
                    : " and %s in any %s"
                        .formatted(whole(run.mostInAStretch()), count(limit.per(), "step")),
                percent(
                    (double) run.traded()
                        / Math.max(
                            1,
                            run.sum(
                                it -> it.link() == null ? it.sends() : it.link().messages())))));
    int worst = run.worstFirst().get(0);
    lines.add(
        "cost    %s in all; the worst loop is %s, with %s"
            .formatted(
                number(run.cost()), name(run, worst), number(run.loops().get(worst).cost())));
    run.errors().stream()
        .limit(MOST_NAMED)
        .forEach(
            it ->
                lines.add(
                    "error   %s: RMS %s over %s, largest %s"
                        .formatted(
                            it.name(),
                            quantity(it.rms(), it.unit()),
                            count(it.loops(), "loop"),
                            quantity(it.largest(), it.unit()))));
    IntStream.range(0, run.loops().size())
        .filter(i -> !run.loops().get(i).outOfReach().isEmpty())
        .limit(MOST_NAMED)
        .forEach(
            i ->
                lines.add(
                    "target  in "
                        + name(run, i)
                        + ", "
                        + run.loops().get(i).outOfReach().get(0).text()));
    StepTimes times = run.times();
    lines.add(
        "steps   mean %s, median %s, worst %s, for all loops"
            .formatted(time(times.mean()), time(times.quantile(0.5)), time(times.worst())));
    return lines.stream().map(line -> "  " + line).collect(Collectors.joining("\n"));
  }

  static Map<String, @Nullable Object> fields(BusRun run) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("steps", run.steps());
    fields.put("sends", run.sends());
    fields.put("traded", run.traded());
    fields.put("most_in_a_step", run.mostInAStep());
    if (run.design().rule().limit() != null) {
      fields.put("most_in_a_stretch", run.mostInAStretch());
    }
    fields.put("cost", run.cost());
    fields.put("violations", run.violations());
    fields.put("bus_violations", run.breaches());
    Map<String, Long> statuses = new LinkedHashMap<>();
    List.of(Status.values()).forEach(status -> statuses.put(word(status), run.count(status)));
    fields.put("statuses", statuses);
    fields.put("mean_micros", run.times().mean());
    fields.put("median_micros", run.times().quantile(0.5));
    fields.put("worst_micros", run.times().worst());
    List<BusRun.PooledError> errors = run.errors();
    if (!errors.isEmpty()) {
      fields.put("outputs", errors.stream().map(BusRun.PooledError::name).toList());
      fields.put("output_units", errors.stream().map(BusRun.PooledError::unit).toList());
      fields.put("rms_error", errors.stream().map(BusRun.PooledError::rms).toList());
      fields.put("largest_error", errors.stream().map(BusRun.PooledError::largest).toList());
    }
    fields.put(
        "loops", IntStream.range(0, run.loops().size()).mapToObj(i -> fields(run, i)).toList());
    return fields;
  }

  private static Map<String, @Nullable Object> fields(BusRun run, int loop) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("name", name(run, loop));
    fields.putAll(run.loops().get(loop).fields());
    return fields;
  }
}
