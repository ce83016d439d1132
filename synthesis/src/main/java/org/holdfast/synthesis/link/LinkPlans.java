package org.holdfast.synthesis.link;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.Link;
import org.holdfast.runtime.model.LinkPlan;
import org.holdfast.runtime.model.TokenBucket;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.plan.PlanningModel.Timing;
import org.holdfast.runtime.plan.Stages;
import org.holdfast.runtime.setup.Links;
import org.holdfast.runtime.setup.Wires;
import org.holdfast.synthesis.core.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The ways to serve a link that are worth a design. A longer period leaves more tokens for retries
 * and so shortens the wait, but holds each input longer; a period is kept only where it waits less
 * than all shorter ones. Its bucket is then made as large as that wait allows. Only plans whose
 * packets fit the payload count.
 *
 * <p>Without a stated H, a rigid tube takes the planner's period. A growing one takes the horizon,
 * or no limit where sends have a price.
 */
public final class LinkPlans {
  private static final int MOST_CANDIDATES = 8;

  // The states that may be visited with one table of losses: for all periods, and for one's size.
  private static final long PERIOD_STATES = 8L * WorstWait.STATES;
  private static final long SIZE_STATES = WorstWait.STATES / 2;

  private final PlanningModel plant;
  private final Timing timing;
  private final Link link;
  private final TrafficRule real;
  private final WorstWait search;

  /** The searches that were too large. */
  private int abandoned;

  /** The fewest bytes of a plan that was too long for the payload. */
  private @Nullable Integer leastUnfitting;

  /** What the limit on the delay leaves for a message's wait. */
  public static int longestWait(PlanningModel plant) {
    return Limits.DELAY - plant.network().real().delay() - plant.network().deadTime();
  }

  private LinkPlans(PlanningModel plant, long states, Budget budget) {
    this.plant = plant;
    timing = plant.network().real();
    link = plant.network().requireLink();
    real = Links.attemptRule(plant.network());
    search = new WorstWait(plant.network(), states, budget);
  }

  /**
   * The plans for a real plant's link, the shortest period first. The period of each fits the
   * horizon and H. Where there is none, {@link #obstacle} says why.
   */
  public static List<LinkPlan> candidates(PlanningModel plant, Budget budget) {
    LinkPlans plans = new LinkPlans(plant, PERIOD_STATES, budget);
    return plans.mostPromising(plans.eachWaitingLess()).stream()
        .map(plan -> new LinkPlans(plant, SIZE_STATES, budget).loosened(plan))
        .toList();
  }

  /**
   * Why there is no candidate, given that the real rule's period fits the horizon and H: every wait
   * takes the delay past {@link Limits#DELAY}, or a packet past the payload, or some search was too
   * large to tell.
   */
  public static WorstWait.Finding obstacle(PlanningModel plant, Budget budget) {
    LinkPlans plans = new LinkPlans(plant, PERIOD_STATES, budget);
    if (!plans.eachWaitingLess().isEmpty()) {
      return WorstWait.Finding.BOUNDED;
    }
    return plans.abandoned > 0 ? WorstWait.Finding.TOO_LARGE : WorstWait.Finding.TOO_LONG;
  }

  /** The fewest bytes among the plans that the payload rules out; null where it rules out none. */
  public static @Nullable Integer leastUnfitting(PlanningModel plant, Budget budget) {
    if (plant.network().packets().payload() == null) {
      return null;
    }
    LinkPlans plans = new LinkPlans(plant, PERIOD_STATES, budget);
    plans.eachWaitingLess();
    return plans.leastUnfitting;
  }

  /**
   * A plan that none can beat, for necessary conditions: the real rule, and the wait of the first
   * message when all attempts are made at once and all that may be are lost.
   */
  public static LinkPlan ideal(PlanningModel plant) {
    Timing timing = plant.network().real();
    TrafficRule rule = timing.rule();
    int traffic = timing.traffic();
    int losses = plant.network().requireLink().longestRun();
    int wait = 0;
    for (int state = traffic; wait < longestWait(plant); wait++) {
      boolean attempts = rule.next(state, true) != TrafficRule.FORBIDDEN;
      if (attempts && losses-- == 0) {
        break;
      }
      state = rule.next(state, attempts);
    }
    return new LinkPlan(rule, traffic, maxInterval(plant, rule), wait, true);
  }

  private List<LinkPlan> eachWaitingLess() {
    int stated = Objects.requireNonNullElse(timing.maxInterval(), Limits.INTERVAL);
    List<LinkPlan> plans = new ArrayList<>();
    int longest = longestWait(plant);
    int first = Links.firstTraffic(plant.network());
    if (timing.isOnBus()) {
      // A bus books all of a message's attempts with it.
      return Stream.ofNullable(plan(real, first, true, longest)).toList();
    }
    int last = Math.min(stated, timing.horizon());
    int period = real.period();
    // No wait is shorter than the longest run of losses, at one attempt a step.
    while (period <= last && longest >= link.longestRun()) {
      int abandonedBefore = abandoned;
      LinkPlan best = null;
      if (period == real.period() && real.next(first, true) != TrafficRule.FORBIDDEN) {
        best = quicker(real, first, longest);
      }
      int toBeat = best == null ? longest : best.worstWait() - 1;
      LinkPlan even = quicker(new TokenBucket(1, period, period - 1), period - 1, toBeat);
      best = even == null ? best : even;
      if (best != null) {
        plans.add(best);
        longest = best.worstWait() - 1;
      }
      // A much stricter planner lets the real rule refill, and so reaches far fewer states.
      boolean leap = abandoned > abandonedBefore && period < last;
      period = leap ? Math.min(2 * period, last) : period + 1;
    }
    return plans;
  }

  /**
   * The quicker sender for a rule, if one waits at most so long. Awaiting wins ties: it is quieter.
   */
  private @Nullable LinkPlan quicker(TrafficRule rule, int traffic, int longest) {
    LinkPlan awaiting = link.ack() == null ? null : plan(rule, traffic, false, longest);
    int toBeat = awaiting == null ? longest : awaiting.worstWait() - 1;
    LinkPlan repeating = plan(rule, traffic, true, toBeat);
    return repeating == null ? awaiting : repeating;
  }

  private @Nullable LinkPlan plan(TrafficRule rule, int traffic, boolean repeats, int longest) {
    if (longest < link.longestRun()) {
      return null;
    }
    Integer interval = maxInterval(plant, rule);
    // Packets grow with the wait, so a rule that is too long at the shortest needs no search.
    if (leastUnfitting != null
        && bytes(new LinkPlan(rule, traffic, interval, link.longestRun(), repeats))
            >= leastUnfitting) {
      return null;
    }
    WorstWait.Result wait = search.upTo(longest, rule, traffic, repeats);
    abandoned += wait.finding() == WorstWait.Finding.TOO_LARGE ? 1 : 0;
    return wait.finding() == WorstWait.Finding.BOUNDED
        ? ifItFits(new LinkPlan(rule, traffic, interval, wait.steps(), repeats))
        : null;
  }

  private @Nullable LinkPlan ifItFits(LinkPlan plan) {
    Integer payload = plant.network().packets().payload();
    if (payload == null) {
      return plan;
    }
    int bytes = bytes(plan);
    if (bytes <= payload) {
      return plan;
    }
    leastUnfitting = Math.min(bytes, Objects.requireNonNullElse(leastUnfitting, bytes));
    return null;
  }

  private int bytes(LinkPlan plan) {
    return Wires.longest(Stages.link(plant, plan));
  }

  /** A growing tube needs no H, but without one the actuator cannot tell quiet from starved. */
  private static @Nullable Integer maxInterval(PlanningModel plant, TrafficRule planner) {
    Timing timing = plant.network().real();
    Integer stated = timing.maxInterval();
    if (stated != null || plant.cost().send() > 0) {
      return stated;
    }
    return plant.tube().rigid() ? planner.period() : timing.horizon();
  }

  /** A share grows with the steps for which a disturbance goes unanswered. */
  private List<LinkPlan> mostPromising(List<LinkPlan> plans) {
    boolean rigid = plant.tube().rigid();
    Comparator<LinkPlan> byUnansweredSteps =
        Comparator.comparingInt(
            plan ->
                plan.worstWait()
                    + (rigid ? Objects.requireNonNull(plan.maxInterval()) : plan.rule().period()));
    return plans.stream()
        .sorted(byUnansweredSteps)
        .limit(MOST_CANDIDATES)
        .sorted(Comparator.comparingInt(plan -> plan.rule().period()))
        .toList();
  }

  /** The largest bucket, and then the most tokens at the start, that keep a plan's wait and fit. */
  private LinkPlan loosened(LinkPlan plan) {
    if (plan.rule().equals(real)) {
      return plan;
    }
    int period = plan.rule().period();
    int least = period - 1;
    int most = Math.min(Limits.TOKENS, period * Links.mostSends(real, timing.horizon()));
    boolean refilled = Links.firstTraffic(plant.network()) == real.idle();
    int size = largest(least, most, tokens -> keepsWait(plan, tokens, refilled ? tokens : least));
    int first = refilled ? size : largest(least, size, tokens -> keepsWait(plan, size, tokens));
    return new LinkPlan(
        new TokenBucket(1, period, size),
        first,
        plan.maxInterval(),
        plan.worstWait(),
        plan.repeatsAtOnce());
  }

  private boolean keepsWait(LinkPlan plan, int size, int first) {
    TrafficRule bucket = new TokenBucket(1, plan.rule().period(), size);
    return plan(bucket, first, plan.repeatsAtOnce(), plan.worstWait()) != null;
  }

  /** Goes up from a value that passes, since small ones are quick to try, and then bisects. */
  private static int largest(int least, int most, IntPredicate passes) {
    int good = least;
    int bad = most + 1;
    while (bad - good > 1) {
      int middle = Math.min((good + bad) / 2, 2 * good + 1);
      if (passes.test(middle)) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good;
  }
}
