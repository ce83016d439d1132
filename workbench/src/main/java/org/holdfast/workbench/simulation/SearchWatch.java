package org.holdfast.workbench.simulation;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.holdfast.runtime.Cause;
import org.holdfast.runtime.Status;
import org.holdfast.workbench.simulation.RunSummary.Alarm;

/** Adds up what the controller says of its own steps. */
final class SearchWatch {
  private final Map<Status, Long> statuses = new EnumMap<>(Status.class);
  private final Map<Cause, Alarm> alarms = new LinkedHashMap<>();
  private final StepTimes times = new StepTimes();
  private long nodes;
  private long worstNodes;
  private long overruns;
  private long neededWork;

  SearchWatch() {
    Arrays.stream(Status.values()).forEach(status -> statuses.put(status, 0L));
  }

  void see(Step step) {
    statuses.merge(step.status(), 1L, Long::sum);
    if (step.cause != null) {
      alarms.merge(
          step.cause,
          new Alarm(step.cause, 1, step.index, Objects.requireNonNull(step.reason())),
          (first, next) ->
              new Alarm(first.cause(), first.steps() + 1, first.firstStep(), first.reason()));
    }
    if (step.overran) {
      overruns++;
      neededWork = Math.max(neededWork, step.work);
    }
    times.add(step.nanos);
    nodes += step.nodes();
    worstNodes = Math.max(worstNodes, step.nodes());
  }

  RunSummary.Search finish(long steps) {
    return new RunSummary.Search(
        Collections.unmodifiableMap(statuses),
        (double) nodes / steps,
        worstNodes,
        times,
        List.copyOf(alarms.values()),
        overruns,
        neededWork);
  }
}
