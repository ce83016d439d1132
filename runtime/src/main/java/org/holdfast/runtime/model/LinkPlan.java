package org.holdfast.runtime.model;

import org.jspecify.annotations.Nullable;

/**
 * How a design serves its {@link Link}. A message acts {@code worstWait} plus the link's greatest
 * delay after its issue.
 *
 * @param rule the planner's traffic rule, which limits messages
 * @param traffic that rule's first state
 * @param maxInterval H, the most steps between messages; null for no limit
 * @param worstWait the most steps from a message's issue to the attempt that gets through
 * @param repeatsAtOnce whether the sender repeats a message as often as it may be lost, and does
 *     not wait to hear whether it was
 */
public record LinkPlan(
    TrafficRule rule,
    int traffic,
    @Nullable Integer maxInterval,
    int worstWait,
    boolean repeatsAtOnce) {
  /** Checks the ranges. */
  public LinkPlan {
    Checks.range("link.tokens", "the first level", traffic, 0, rule.states() - 1);
    Checks.require(
        rule instanceof TokenBucket || traffic == rule.idle(),
        "link.tokens",
        "must be " + rule.idle() + "; a window starts empty");
    if (maxInterval != null) {
      Checks.range("link.max_interval", "H", maxInterval, 1, Limits.INTERVAL);
    }
    Checks.range("link.wait", "the wait", worstWait, 0, Limits.DELAY);
  }

  /** Checks that this is a plan for the problem's link. The wait is left to the proof. */
  void checkFits(Problem problem) {
    Integer stated = problem.network().maxInterval();
    Checks.require(
        stated == null || stated.equals(maxInterval),
        "link.max_interval",
        "must be the problem's, " + stated);
    Checks.require(
        maxInterval != null || problem.tube().kind() == Problem.TubeKind.GROWING,
        "link.max_interval",
        "is missing; a rigid tube needs it");
    // Messages can share a packet, but each refusal counts on a send only every M steps.
    int least = problem.network().rule().period();
    Checks.require(
        rule.period() >= least,
        "link",
        "has a rule of period " + rule.period() + ", shorter than the real rule's, " + least);
    TrafficRule real = problem.network().rule();
    Checks.require(
        real instanceof BusSlots ? rule.equals(real) && repeatsAtOnce : !(rule instanceof BusSlots),
        "link",
        "must have the rule of a bus just where its problem does, and then repeat at once");
    Link link = problem.link();
    Checks.require(
        repeatsAtOnce || link == null || link.ack() != null,
        "link.sender",
        "cannot await acknowledgements on a link that has none");
    int delay = worstWait + problem.network().delay() + problem.deadSteps();
    Checks.range("link.wait", "with the link's own, the delay", delay, 0, Limits.DELAY);
  }
}
