package org.holdfast.runtime.kernel.search;

import org.jspecify.annotations.Nullable;

/**
 * Walks through a node's completions under a growing tube, and adds the {@link MarginPrices} of
 * each to what {@link ScheduleBound} counts. No program is solved, so a completion takes a few
 * dozen multiplications where a node takes thousands. The sends on which all of a child's surviving
 * completions agree need no nodes of their own.
 *
 * <p>A completion is kept as bits: one for each send, counted from the node's step, and one for the
 * end of the horizon.
 *
 * <p>The walk grows exponentially with the steps left, so under a long horizon only deep nodes have
 * one. It prunes by the incumbent's value, and so does not help to prove a start infeasible.
 */
public final class Lookahead {
  /** The work of trying one step. */
  private static final int STEP_WORK = 40;

  private final TrafficTable traffic;
  private final HoldPenalty penalty;
  private final ScheduleBound completion;
  final MarginPrices prices;
  private final PlanObjective objective;
  private final double agePrice;
  private final @Nullable Reserve reserve;

  /** [steps left]: the most steps that a walk can try. No walk is longer than this table. */
  private final int[] sizes;

  // For each interval under trial: its first step, its end so far, and there the rule's state, the
  // pattern, and the total without the interval's own penalty.
  private final int[] starts;
  private final int[] ends;
  private final int[] states;
  private final int[] patterns;
  private final double[] sums;

  private final boolean[] trial;
  private int horizon;

  /** The work of this step's walks, and the step's work when the present one began. */
  private long walked;

  private long begun;
  private double enough;

  // Of the child at hand: its surviving completions' least total, and their common beginning.
  private double lowest;
  private long agreed;

  // Of the node: its cheapest completion, that one's first interval, and its total.
  private long cheapest;
  private int cheapestLength;
  private double cheapestTotal;

  /** The least total of the completions that the last walk has ruled out. */
  double rejected;

  /** Makes room for so many sends. */
  public Lookahead(
      Layout layout,
      TrafficTable traffic,
      ScheduleBound completion,
      MarginPrices prices,
      PlanObjective objective,
      int[] sizes,
      int mostSends) {
    this.traffic = traffic;
    this.completion = completion;
    this.prices = prices;
    this.sizes = sizes;
    penalty = completion.penalty;
    this.objective = objective;
    agePrice = objective.agePrice;
    reserve = objective.reserve;
    starts = new int[mostSends + 1];
    ends = new int[starts.length];
    states = new int[starts.length];
    patterns = new int[starts.length];
    sums = new double[starts.length];
    trial = new boolean[layout.horizon];
  }

  /** Turns to a step. */
  void begin(int steps) {
    horizon = steps;
    walked = 0;
  }

  /** Walks may take half of a step's work, so that they cannot cost much where they do not pay. */
  private boolean affords(long more, Budget budget) {
    return 2 * (walked + budget.work() - begun + more) <= budget.work();
  }

  /** Turns to a node that was just solved, and says whether to walk. */
  boolean turnTo(SearchNode node, Budget budget) {
    int left = horizon - node.step - 1;
    begun = budget.work();
    return left > 0
        && left < sizes.length
        && affords((long) STEP_WORK * sizes[left], budget)
        && prices.turnTo(node, horizon);
  }

  /**
   * Raises the totals that {@link ScheduleBound#firstIntervals} has written, and writes what each
   * child's completions within the limit agree on.
   *
   * @return the first interval of the cheapest of them; 0 where there is none or the budget ran out
   */
  int raise(SearchNode node, boolean[] sends, double limit, Budget budget) {
    System.arraycopy(sends, 0, trial, 0, node.step + 1);
    patterns[0] = 0;
    for (int step = 1; step <= node.step; step++) {
      patterns[0] = prices.after(patterns[0], step, sends[step]);
    }
    starts[0] = node.step;
    ends[0] = node.step + 1;
    states[0] = node.traffic;
    sums[0] = 0;
    enough = limit;
    rejected = Double.POSITIVE_INFINITY;
    cheapestTotal = Double.POSITIVE_INFINITY;
    cheapestLength = 0;
    int most = Math.min(horizon - node.step, traffic.maxInterval - node.age);
    for (int length = 1; length <= most; length++) {
      if (node.children[length] <= enough && walk(node, budget)) {
        node.children[length] = lowest > node.children[length] ? lowest : node.children[length];
        // A shorter beginning is agreed on too.
        node.agreed[length] = (int) (agreed >>> length & Integer.MAX_VALUE);
      }
      if (length < most) {
        extend(node, 0, false);
      }
    }
    walked += budget.work() - begun;
    return budget.isSpent() ? 0 : cheapestLength;
  }

  /** Writes the cheapest completion that {@link #raise} has found. */
  void complete(SearchNode node, boolean[] sends) {
    write(node, cheapest, sends);
  }

  private void write(SearchNode node, long bits, boolean[] sends) {
    for (int step = node.step + 1; step < horizon; step++) {
      sends[step] = (bits >>> (step - node.step) & 1) != 0;
    }
  }

  /** Takes one more step into an interval. */
  private void extend(SearchNode node, int depth, boolean send) {
    int step = ends[depth];
    states[depth] = traffic.next(states[depth], send);
    patterns[depth] = prices.after(patterns[depth], step, send);
    double price = prices.at(node, step, patterns[depth]);
    sums[depth] += price;
    if (reserve != null) {
      sums[depth] += reserve.ofStep(states[depth]);
    }
    ends[depth] = step + 1;
  }

  /** Tries all that follows the first interval as it stands; false where the budget ran out. */
  private boolean walk(SearchNode node, Budget budget) {
    lowest = Double.POSITIVE_INFINITY;
    agreed = 0;
    int depth = 0;
    while (!budget.isSpent()) {
      budget.charge(STEP_WORK);
      int end = ends[depth];
      double total = penalty.of(starts[depth], end - starts[depth], budget);
      total += sums[depth];
      if (!survives(total)) {
        // Totals grow with the interval.
        depth--;
      } else if (traffic.isViable(states[depth], horizon - end)) {
        if (end == horizon) {
          finish(node, depth, total, budget);
        } else if (survives(total + completion.rest(end, states[depth], budget))) {
          depth++;
          open(node, depth, total + objective.sendPrice(end));
          continue;
        }
      }
      while (depth > 0
          && (ends[depth] == horizon || ends[depth] - starts[depth] == traffic.maxInterval)) {
        depth--;
      }
      if (depth <= 0) {
        return !budget.isSpent();
      }
      extend(node, depth, false);
    }
    return false;
  }

  private boolean survives(double total) {
    if (total > enough) {
      rejected = total < rejected ? total : rejected;
      return false;
    }
    return true;
  }

  private void open(SearchNode node, int depth, double total) {
    starts[depth] = ends[depth - 1];
    ends[depth] = ends[depth - 1];
    states[depth] = states[depth - 1];
    patterns[depth] = patterns[depth - 1];
    sums[depth] = total;
    extend(node, depth, true);
  }

  /** Prices a whole completion, by its own margins where it would change what is agreed. */
  private void finish(SearchNode node, int depth, double sum, Budget budget) {
    int age = horizon - starts[depth] - 1 + (depth == 0 ? node.age : 0);
    double total = sum + agePrice * age + prices.at(node, horizon, patterns[depth]);
    if (reserve != null) {
      total += reserve.ofEnd(states[depth]);
    }
    if (!survives(total)) {
      return;
    }
    long bits = 0;
    for (int k = 0; k <= depth; k++) {
      bits |= 1L << (ends[k] - node.step);
    }
    long differ = agreed ^ bits;
    long common = agreed == 0 ? bits : agreed & ((differ & -differ) - 1);
    if (common != agreed && enough < Double.POSITIVE_INFINITY && affords(0, budget)) {
      write(node, bits, trial);
      total += prices.surcharge(node, trial, enough - total, budget);
    }
    if (survives(total)) {
      agreed = common;
      // What rounding has spoilt bounds nothing.
      lowest = total >= lowest ? lowest : total >= 0 ? total : 0;
      // The walk comes to later sends later, and they win a tie.
      if (total <= cheapestTotal + completion.tie) {
        cheapest = bits;
        cheapestLength = ends[0] - node.step;
        cheapestTotal = Math.min(cheapestTotal, total);
      }
    }
  }
}
