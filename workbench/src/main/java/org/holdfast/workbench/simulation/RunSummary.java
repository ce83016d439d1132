package org.holdfast.workbench.simulation;

import static org.holdfast.workbench.plot.Wording.count;
import static org.holdfast.workbench.plot.Wording.number;
import static org.holdfast.workbench.plot.Wording.percent;
import static org.holdfast.workbench.plot.Wording.time;
import static org.holdfast.workbench.plot.Wording.whole;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.holdfast.runtime.Status;
import org.holdfast.runtime.model.Vec;
import org.jspecify.annotations.Nullable;

/**
 * What a run came to, as the simulator saw it from the plant's side.
 *
 * @param steps the steps run
 * @param sends the packets sent
 * @param longestInterval the most steps for which one packet stayed the latest
 * @param cost the sum of x'Qx + u'Ru, without the price of sends, about the operating point or the
 *     target's steady state
 * @param states how the state kept its bounds, the state after the last step included
 * @param inputs how the input kept its bounds
 * @param forbiddenSends the sends that the traffic rule did not allow
 * @param lateSteps the steps that passed without a send although H called for one
 * @param outsideDisturbances the steps whose recorded disturbance lay outside W
 * @param search how the controller's search went
 * @param finalState the state after the last step
 * @param endsInTube whether that state is within Ω of the steady state; null where the design does
 *     not promise it: for growing tubes, output feedback and delay
 */
public record RunSummary(
    long steps,
    long sends,
    long longestInterval,
    double cost,
    Clearance states,
    Clearance inputs,
    long forbiddenSends,
    long lateSteps,
    long outsideDisturbances,
    Search search,
    Vec finalState,
    @Nullable Boolean endsInTube) {
  private static final double TOUCHING = 1e-5;

  /**
   * How a run kept a set of bounds.
   *
   * @param violations the steps beyond some bound
   * @param firstViolation the first such step, or -1
   * @param slack the least distance to each row, in the row's units; negative beyond it
   * @param margin the least of these as a part of the operating point's distance to the same row;
   *     infinite where there are no bounds
   */
  public record Clearance(long violations, long firstViolation, Vec slack, double margin) {}

  /**
   * How the controller's search went.
   *
   * @param statuses the number of steps that ended in each status
   * @param meanNodes the mean number of nodes in a step
   * @param worstNodes the most nodes in a step
   * @param times the time in the controller
   */
  public record Search(
      Map<Status, Long> statuses, double meanNodes, long worstNodes, StepTimes times) {
    /** The number of steps that ended in a status. */
    public long count(Status status) {
      return statuses.getOrDefault(status, 0L);
    }
  }

  /** The breaches of the bounds, the traffic rule and H, added up. */
  public long violations() {
    return states.violations() + inputs.violations() + forbiddenSends + lateSteps;
  }

  /** Each thing that went wrong, as a clause; empty for a clean run. */
  public List<String> faults() {
    List<String> faults = new ArrayList<>();
    note(faults, outsideDisturbances, "the disturbance left W", "");
    note(faults, states.violations(), "the state broke its bounds", first(states));
    note(faults, inputs.violations(), "the input broke its bounds", first(inputs));
    note(faults, forbiddenSends, "a send broke the traffic rule", "");
    note(faults, lateSteps, "a send was overdue", "");
    note(faults, search.count(Status.VIOLATED), "the controller reported 'violated'", "");
    note(faults, search.count(Status.FALLBACK), "numerical doubt kept the last plan", "");
    return faults;
  }

  /** The run in a few lines, for a terminal. */
  public String text() {
    StepTimes times = search.times();
    double margin = Math.min(states.margin(), inputs.margin());
    return String.join(
        "\n",
        "  limits  "
            + (violations() > 0 ? "BROKEN" : "all kept")
            + (violations() == 0 && Double.isFinite(margin)
                ? margin < TOUCHING
                    ? ", touching a bound"
                    : ", with " + percent(margin) + " of the nearest bound to spare"
                : "")
            + (Boolean.TRUE.equals(endsInTube) ? "; ends inside the tube" : ""),
        "  sends   " + whole(sends) + ", at most " + count(longestInterval, "step") + " apart",
        "  cost    " + number(cost),
        "  steps   "
            + search.statuses().entrySet().stream()
                .filter(entry -> entry.getValue() > 0)
                .map(e -> whole(e.getValue()) + " " + e.getKey().name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "))
            + "; mean "
            + time(times.mean())
            + ", median "
            + time(times.quantile(0.5))
            + ", worst "
            + time(times.worst()));
  }

  private static String first(Clearance bounds) {
    return ", first at step " + bounds.firstViolation();
  }

  private static void note(List<String> faults, long count, String what, String when) {
    if (count > 0) {
      faults.add(what + " in " + count(count, "step") + when);
    }
  }
}
