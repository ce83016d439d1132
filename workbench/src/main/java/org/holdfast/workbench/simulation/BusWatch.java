package org.holdfast.workbench.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.holdfast.runtime.model.BusDesign;
import org.holdfast.runtime.model.BusRule;

/** Holds the attempts of all loops against the rule as the user wrote it, and not by its bucket. */
final class BusWatch {
  private record Sends(long step, int count) {}

  private final BusDesign design;
  private final StepTimes times = new StepTimes();

  /** The steps in the limit's last stretch that had any. */
  private final Deque<Sends> stretch = new ArrayDeque<>();

  private long inStretch;
  private long mostInStretch;
  private int mostInStep;
  private long breaches;
  private long traded;
  private long level;

  BusWatch(BusDesign design) {
    this.design = design;
    level = design.bucket().size();
  }

  /** Judges the next step, and fills in the bucket's level. */
  void see(List<Step> steps) {
    long now = steps.get(0).index;
    int count = (int) steps.stream().filter(Step::sent).count();
    BusRule.Limit limit = design.rule().limit();
    if (limit != null && count > 0) {
      while (!stretch.isEmpty() && stretch.getFirst().step <= now - limit.per()) {
        inStretch -= stretch.removeFirst().count;
      }
      stretch.add(new Sends(now, count));
      inStretch += count;
    }
    boolean overLimit =
        limit != null && count > 0 && (inStretch > limit.sends() || count > limit.burst());
    breaches += overLimit || count > design.rule().mostInAStep() ? 1 : 0;
    mostInStep = Math.max(mostInStep, count);
    mostInStretch = Math.max(mostInStretch, inStretch);
    level = design.bucket().after(level, count);
    for (int i = 0; i < steps.size(); i++) {
      steps.get(i).level = (int) level;
      traded += steps.get(i).issued && !design.loops().get(i).isBaseSlot(now) ? 1 : 0;
    }
    times.add(steps.get(0).nanos);
  }

  BusRun finish(List<RunSummary> loops) {
    return new BusRun(design, loops, breaches, mostInStep, mostInStretch, traded, times);
  }
}
