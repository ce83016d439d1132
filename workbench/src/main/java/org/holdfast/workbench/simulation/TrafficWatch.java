package org.holdfast.workbench.simulation;

import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.runtime.plan.PlanningModel;
import org.jspecify.annotations.Nullable;

/** Holds the attempts against the traffic rule and the loss bound, and the messages against H. */
final class TrafficWatch {
  long sends;
  long longestInterval;
  long forbiddenSends;
  long lateSteps;
  long beyondBound;

  private final TrafficRule rule;
  private final @Nullable Integer maxInterval;

  private int traffic;
  private long interval;

  /** Whether a message has been issued that no attempt has carried yet. */
  private boolean unsent;

  private long messages;
  private long losses;
  private long retries;
  private long inARow;
  private long mostInARow;

  private long firstBeyond = -1;

  TrafficWatch(PlanningModel.Timing network) {
    rule = network.rule();
    maxInterval = network.maxInterval();
    traffic = network.traffic();
  }

  void see(Step step) {
    int next = rule.next(traffic, step.sent);
    if (next == TrafficRule.FORBIDDEN) {
      forbiddenSends++;
      next = rule.next(traffic, false);
    }
    traffic = next;
    step.level = rule.level(traffic);
    messages += step.issued ? 1 : 0;
    interval = step.issued ? 1 : interval + 1;
    longestInterval = Math.max(longestInterval, interval);
    lateSteps += maxInterval != null && interval > maxInterval ? 1 : 0;
    unsent |= step.issued;
    if (step.sent) {
      seeAttempt(step);
    }
  }

  private void seeAttempt(Step step) {
    sends++;
    step.retry = !unsent;
    retries += step.retry ? 1 : 0;
    unsent = false;
    losses += step.lost ? 1 : 0;
    if (step.beyondBound && beyondBound++ == 0) {
      firstBeyond = step.index;
    }

    inARow = step.lost ? inARow + 1 : 0;
    mostInARow = Math.max(mostInARow, inARow);
  }

  RunSummary.LinkUse link() {
    return new RunSummary.LinkUse(messages, losses, retries, mostInARow, beyondBound, firstBeyond);
  }
}
