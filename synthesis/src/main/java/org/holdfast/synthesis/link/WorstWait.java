package org.holdfast.synthesis.link;

import java.util.Arrays;
import java.util.List;
import org.holdfast.runtime.kernel.link.AttemptPolicy;
import org.holdfast.runtime.model.Limits;
import org.holdfast.runtime.model.LinkPlan;
import org.holdfast.runtime.model.TrafficRule;
import org.holdfast.runtime.plan.Network;
import org.holdfast.runtime.setup.Links;
import org.holdfast.synthesis.core.Budget;

/**
 * The most steps from a message's issue to the attempt that gets through. It visits every state
 * that the runtime's own sender can reach from the problem's start, whenever the planner issues
 * within its rule and whatever the link loses within its bound.
 */
public final class WorstWait {
  /** The most states of one search. */
  public static final int STATES = 1_000_000;

  private static final int STATES_PER_TICK = 1 << 15;

  /** A state is six digits of one long; these are the bases that do not depend on the problem. */
  private static final int AGES = Limits.DELAY + 3;

  private static final int TIMEOUTS = 2 * Limits.DELAY + 2;

  /** How a search ended. */
  public enum Finding {
    /** No message waits longer than the steps given. */
    BOUNDED,
    /** Some message waits at least the steps given, which are more than are of use. */
    TOO_LONG,
    /** There are more than {@link #STATES} states; nothing is known. */
    TOO_LARGE
  }

  /**
   * What a search found.
   *
   * @param finding how it ended
   * @param steps the wait
   */
  public record Result(Finding finding, int steps) {}

  private final Network network;
  private final Budget budget;
  private final List<LossTable> tables;
  private final int realStates;

  /** The states that each table may still visit, over all searches. */
  private final long[] allowance;

  /** Searches that end for good once each loss table has visited some states. */
  WorstWait(Network network, long states, Budget budget) {
    this.network = network;
    this.budget = budget;
    tables = LossTable.covering(network.requireLink());
    realStates = Links.attemptRule(network).states();
    allowance = new long[tables.size()];
    Arrays.fill(allowance, states);
  }

  /** The wait for a plan's rule, first state and sender. The wait that it states is not read. */
  public static Result of(Network network, LinkPlan plan, Budget budget) {
    return new WorstWait(network, STATES, budget)
        .upTo(Limits.DELAY, plan.rule(), plan.traffic(), plan.repeatsAtOnce());
  }

  /** The least wait that one of the loss tables proves, if that is at most the longest of use. */
  Result upTo(int longest, TrafficRule planner, int traffic, boolean repeatsAtOnce) {
    Result best = new Result(Finding.TOO_LARGE, 0);
    for (int table = 0; table < tables.size(); table++) {
      boolean bounded = best.finding() == Finding.BOUNDED;
      Result found = new Result(Finding.TOO_LARGE, 0);
      if (allowance[table] > 0) {
        AttemptPolicy policy = Links.policy(network, repeatsAtOnce);
        Walk walk = new Walk(planner, policy, repeatsAtOnce, tables.get(table));
        found = walk.from(traffic, bounded ? best.steps() - 1 : longest);
        allowance[table] -= walk.frontier.size();
      }
      boolean tellsMore = found.finding() != Finding.TOO_LARGE && !bounded;
      if (tellsMore || found.finding() == Finding.BOUNDED) {
        best = found;
      }
    }
    return best;
  }

  /** One search. A message's age is that of the oldest not yet through, or -1 where all are. */
  private final class Walk {
    private final TrafficRule planner;
    private final AttemptPolicy policy;
    private final LossTable losses;
    private final int timeouts;
    private final int debts;
    private final Frontier frontier = new Frontier();
    private long digits;
    private int worst;

    Walk(TrafficRule planner, AttemptPolicy policy, boolean repeatsAtOnce, LossTable losses) {
      this.planner = planner;
      this.policy = policy;
      this.losses = losses;
      timeouts = repeatsAtOnce ? 1 : TIMEOUTS;
      debts = repeatsAtOnce ? network.requireLink().longestRun() + 2 : 2;
    }

    Result from(int traffic, int longest) {
      double codes = (double) planner.states() * realStates * losses.states() * AGES;
      if (codes * timeouts * debts >= 0x1p62) {
        return new Result(Finding.TOO_LARGE, 0);
      }
      add(traffic, 0, -1);
      for (int left = 1; frontier.hasNext() && worst <= longest; left++) {
        if (frontier.size() > STATES) {
          return new Result(Finding.TOO_LARGE, 0);
        }
        if (left % STATES_PER_TICK == 0) {
          budget.tick("search for the link's wait", left, frontier.size());
        }
        long state = frontier.next();
        step(state, false);
        step(state, true);
      }
      return new Result(worst <= longest ? Finding.BOUNDED : Finding.TOO_LONG, worst);
    }

    private void step(long state, boolean issue) {
      digits = state;
      policy.timeout = digit(timeouts);
      policy.owed = digit(debts);
      policy.traffic = digit(realStates);
      int age = digit(AGES) - 1;
      int history = digit(losses.states());
      int traffic = planner.next((int) digits, issue);
      if (traffic == TrafficRule.FORBIDDEN) {
        return;
      }
      age = issue ? Math.max(age, 0) : age;
      worst = Math.max(worst, age);
      int older = age < 0 ? age : age + 1;
      if (!policy.step(issue)) {
        add(traffic, history, older);
        return;
      }
      if (losses.after(history, true) != LossTable.FORBIDDEN) {
        add(traffic, losses.after(history, true), older);
      }
      policy.settle();
      add(traffic, losses.after(history, false), -1);
    }

    private void add(int traffic, int history, int age) {
      long state = ((long) traffic * losses.states() + history) * AGES + age + 1;
      state = (state * realStates + policy.traffic) * debts + policy.owed;
      frontier.add(state * timeouts + policy.timeout);
    }

    private int digit(int base) {
      int digit = (int) (digits % base);
      digits /= base;
      return digit;
    }
  }
}
