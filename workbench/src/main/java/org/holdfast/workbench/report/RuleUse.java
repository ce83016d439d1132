package org.holdfast.workbench.report;

import static org.holdfast.workbench.plot.Wording.percent;
import static org.holdfast.workbench.plot.Wording.whole;

import java.util.ArrayDeque;
import java.util.Deque;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.workbench.plot.Wording;
import org.holdfast.workbench.simulation.Step;

/** How much of its traffic rule a run has used. */
final class RuleUse {
  /** The sends of a controller that would have sent whenever it might. */
  long allowed;

  private final PlanningModel plant;
  private int traffic;

  /** The sends within the last stretch of a typed limit, and the most that there were. */
  private final Deque<Long> recent = new ArrayDeque<>();

  private int busiest;

  RuleUse(PlanningModel plant) {
    this.plant = plant;
    traffic = plant.network().real().traffic();
  }

  void see(Step step) {
    TrafficRule rule = plant.network().real().rule();
    boolean may = rule.next(traffic, true) != TrafficRule.FORBIDDEN;
    traffic = rule.next(traffic, may);
    allowed += may ? 1 : 0;
    PlanningModel.Limit limit = plant.stated().limit();
    if (limit != null && step.sent()) {
      recent.add(step.index());
      while (recent.getFirst() <= step.index() - limit.per()) {
        recent.remove();
      }
      busiest = Math.max(busiest, recent.size());
    }
  }

  String text(long sends, long steps) {
    PlanningModel.Limit limit = plant.stated().limit();
    Double dt = plant.stated().dt();
    String text =
        "The limit is %s%s. In the run's %s that allows %s, and it used %s (%s)."
            .formatted(
                Wording.limit(plant),
                limit == null ? "" : ", and at most " + whole(limit.burst()) + " back to back",
                Wording.span(steps, dt),
                whole(allowed),
                whole(sends),
                percent(sends / (double) allowed));
    return limit == null || steps < limit.per()
        ? text
        : text + " The busiest %s had %s.".formatted(Wording.span(limit.per(), dt), whole(busiest));
  }
}
