package org.holdfast.workbench.simulation;

import static org.holdfast.workbench.plot.Wording.count;
import static org.holdfast.workbench.plot.Wording.number;
import static org.holdfast.workbench.plot.Wording.percent;
import static org.holdfast.workbench.plot.Wording.time;
import static org.holdfast.workbench.plot.Wording.whole;
import static org.holdfast.workbench.plot.Wording.word;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.holdfast.runtime.Cause;
import org.holdfast.runtime.Status;
import org.holdfast.synthesis.Shares.BoundKind;
import org.jspecify.annotations.Nullable;

/** A run's summary in words and in fields. */
final class RunText {
  /** A margin below this is called touching. */
  private static final double TOUCHING = 1e-5;

  private RunText() {}

  static List<String> faults(RunSummary run) {
    List<String> faults = new ArrayList<>();
    note(faults, run.outsideDisturbances(), "the disturbance left W", -1);
    RunSummary.LinkUse link = run.link();
    if (link != null) {
      note(
          faults,
          link.beyondBound(),
          "the link lost more than the design allows",
          link.firstBeyond());
    }
    for (BoundKind kind : BoundKind.values()) {
      RunSummary.Clearance kept = run.clearance(kind);
      note(faults, kept.violations(), breach(kind), kept.firstViolation());
    }
    note(faults, run.forbiddenSends(), "a send broke the traffic rule", -1);
    note(faults, run.lateSteps(), "a send was overdue", -1);
    run.search().alarms().stream()
        .filter(alarm -> alarm.cause() != Cause.ROUNDING)
        .findFirst()
        .ifPresent(
            first ->
                faults.add(
                    "the controller reported 'violated' in %s, first at step %d, where %s"
                        .formatted(
                            count(run.search().count(Status.VIOLATED), "step"),
                            first.firstStep(),
                            first.reason())));
    note(faults, run.search().count(Status.FALLBACK), "numerical doubt kept the last plan", -1);
    return faults;
  }

  private static String breach(BoundKind kind) {
    return switch (kind) {
      case STATE, INPUT -> "the " + word(kind) + " broke its bounds";
      case RATE -> "the input broke its rate";
      default -> "a " + word(kind) + " bound broke";
    };
  }

  private static void note(List<String> faults, long steps, String what, long first) {
    if (steps > 0) {
      faults.add(
          what + " in " + count(steps, "step") + (first < 0 ? "" : ", first at step " + first));
    }
  }

  static String text(RunSummary run) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "limits  "
            + limits(run.violations(), run.margin())
            + (Boolean.TRUE.equals(run.endsInTube()) ? "; ends inside the tube" : ""));
    if (run.soft().slack().size() > 0) {
      long passed = run.soft().violations();
      lines.add(
          passed == 0
              ? "soft    all kept"
              : "soft    passed in %s, by at most %s"
                  .formatted(count(passed, "step"), number(run.soft().excess())));
    }
    RunSummary.LinkUse link = run.link();
    String apart = ", at most " + count(run.longestInterval(), "step") + " apart";
    lines.add(
        "sends   "
            + (link == null
                ? whole(run.sends())
                : count(run.sends(), "attempt") + " for " + count(link.messages(), "message"))
            + apart);
    if (link != null) {
      lines.add("link    " + link.text());
    }
    lines.add("cost    " + number(run.cost()));
    run.errors().forEach(error -> lines.add("error   " + error.text()));
    run.outOfReach().forEach(target -> lines.add("target  " + target.text()));
    lines.add("steps   " + search(run.search()));
    run.search().alarms().forEach(alarm -> lines.add("reason  " + alarm.text()));
    return lines.stream().map(line -> "  " + line).collect(Collectors.joining("\n"));
  }

  static String limits(long violations, double margin) {
    if (violations > 0 || !Double.isFinite(margin)) {
      return violations > 0 ? "BROKEN" : "all kept";
    }
    return "all kept, "
        + (margin < TOUCHING
            ? "touching a bound"
            : "with " + percent(margin) + " of the nearest bound to spare");
  }

  private static String search(RunSummary.Search search) {
    StepTimes times = search.times();
    return "%s; mean %s, median %s, worst %s"
        .formatted(
            statuses(search).entrySet().stream()
                .filter(entry -> entry.getValue() > 0)
                .map(entry -> whole(entry.getValue()) + " " + entry.getKey())
                .collect(Collectors.joining(", ")),
            time(times.mean()),
            time(times.quantile(0.5)),
            time(times.worst()));
  }

  private static Map<String, Long> statuses(RunSummary.Search search) {
    Map<String, Long> statuses = new LinkedHashMap<>();
    search.statuses().forEach((s, n) -> statuses.put(word(s), n));
    return statuses;
  }

  static Map<String, @Nullable Object> fields(RunSummary run) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("steps", run.steps());
    fields.put("sends", run.sends());
    fields.put("longest_interval", run.longestInterval());
    fields.put("cost", run.cost());
    fields.put("violations", run.violations());
    fields.put("state_margin", run.states().margin());
    fields.put("input_margin", run.inputs().margin());
    fields.put("final_state", run.finalState());
    fields.put("ends_in_tube", run.endsInTube());
    fields.put("statuses", statuses(run.search()));
    fields.put("reasons", run.search().alarms().stream().map(RunText::fields).toList());
    fields.put("overruns", run.search().overruns());
    if (run.search().overruns() > 0) {
      fields.put("needed_work", run.search().neededWork());
    }
    fields.put("mean_nodes", run.search().meanNodes());
    fields.put("worst_nodes", run.search().worstNodes());
    StepTimes times = run.search().times();
    fields.put("mean_micros", times.mean());
    fields.put("median_micros", times.quantile(0.5));
    fields.put("worst_micros", times.worst());
    addOptions(run, fields);
    return fields;
  }

  private static void addOptions(RunSummary run, Map<String, @Nullable Object> fields) {
    for (BoundKind kind : BoundKind.values()) {
      if (run.clearance(kind).slack().size() > 0) {
        fields.putIfAbsent(word(kind) + "_margin", run.clearance(kind).margin());
      }
    }
    if (run.soft().slack().size() > 0) {
      fields.put("soft_steps", run.soft().violations());
      fields.put("soft_excess", run.soft().excess());
    }
    List<RunSummary.OutputError> errors = run.errors();
    if (!errors.isEmpty()) {
      fields.put("outputs", errors.stream().map(RunSummary.OutputError::name).toList());
      fields.put("output_units", errors.stream().map(RunSummary.OutputError::unit).toList());
      fields.put("rms_error", errors.stream().map(RunSummary.OutputError::rms).toList());
      fields.put("largest_error", errors.stream().map(RunSummary.OutputError::largest).toList());
      fields.put("lasting_error", errors.stream().map(RunSummary.OutputError::lasting).toList());
      fields.put("out_of_reach", run.outOfReach().stream().map(RunText::fields).toList());
    }
    RunSummary.LinkUse link = run.link();
    if (link != null) {
      fields.put("messages", link.messages());
      fields.put("lost", link.losses());
      fields.put("retries", link.retries());
      fields.put("most_lost_in_a_row", link.mostInARow());
      fields.put("lost_beyond_bound", link.beyondBound());
    }
  }

  private static Map<String, Object> fields(RunSummary.Alarm alarm) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("cause", word(alarm.cause()));
    fields.put("steps", alarm.steps());
    fields.put("first_step", alarm.firstStep());
    fields.put("reason", alarm.reason());
    return fields;
  }

  private static Map<String, Object> fields(RunSummary.OutOfReach target) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("step", target.step());
    fields.put("target", target.target());
    fields.put("nearest", target.nearest());
    fields.put("stopped_by", target.stoppedBy());
    fields.put("disturbed", target.disturbed());
    fields.put("reachable_min", target.least());
    fields.put("reachable_max", target.most());
    return fields;
  }
}
