package org.holdfast.runtime.kernel.search;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest way to finish a schedule, by dynamic programming over the traffic rule:
 *
 * <pre>rest(step, state) = price + min over L of penalty(step, L) + rest(step + L, state after)
 * </pre>
 *
 * An interval also pays the {@link Reserve}'s price of its steps. The least total bounds every
 * completion from below, and the schedule that attains it is the one most worth trying. Only the
 * sends that matter are visited, and those with the same outlook share an entry.
 */
public final class ScheduleBound {
  /** The work of trying one interval. */
  private static final int INTERVAL_WORK = 12;

  private final TrafficTable traffic;
  final HoldPenalty penalty;
  private final PlanObjective objective;
  private final double agePrice;
  private final @Nullable Reserve reserve;

  /** For each outlook, the least total so far. */
  @Scratch(Scratch.Task.BOUNDING)
  private final double[] least;

  /** The interval that attains it, without its sign. */
  private final byte[] interval;

  /** The last {@link #round} in which it was visited. */
  private final byte[] visited;

  private byte round;

  // The sends that wait for a later one: each with its outlook, its step, the interval that it is
  // trying, the rule's state at the end of that, and the reserve's price of the steps before.
  private final int[] waiting;
  private final int[] steps;
  private final int[] trying;
  private final int[] reached;
  private final double[] drained;

  private int horizon;

  /** Totals this close count as equal. */
  double tie;

  /** Makes room for so many sends. */
  public ScheduleBound(
      TrafficTable traffic, HoldPenalty penalty, PlanObjective objective, int mostSends) {
    this.traffic = traffic;
    this.penalty = penalty;
    this.objective = objective;
    agePrice = objective.agePrice;
    reserve = objective.reserve;
    least = new double[mostSends == 0 ? 0 : traffic.laterOutlooks()];
    interval = new byte[least.length];
    visited = new byte[least.length];
    waiting = new int[mostSends];
    steps = new int[mostSends];
    trying = new int[mostSends];
    reached = new int[mostSends];
    drained = new double[reserve == null ? 0 : mostSends];
  }

  /** Forgets all totals. Among totals within {@code tieWidth}, the later send is chosen. */
  void begin(int length, double tieWidth) {
    horizon = length;
    tie = tieWidth;
    if (round == Byte.MAX_VALUE) {
      Arrays.fill(visited, (byte) 0);
      round = 0;
    }
    round = (byte) (round + 1);
  }

  /**
   * Writes the total for each length of a node's first interval, infinite where the rule forbids
   * it. Where the penalty alone passes {@code enough}, it stands for the total.
   *
   * @return the best length, or 0 where there is none or the budget ran out
   */
  int firstIntervals(SearchNode node, double enough, Budget budget) {
    double[] totals = node.children;
    Arrays.fill(totals, Double.POSITIVE_INFINITY);
    int most = Math.min(horizon - node.step, traffic.maxInterval - node.age);
    int best = 0;
    double lowest = Double.POSITIVE_INFINITY;
    double own = 0;
    double held = 0;
    int next = node.traffic;
    for (int length = 1; length <= most; length++) {
      int end = node.step + length;
      if (traffic.isViable(next, horizon - end)) {
        own = own > enough ? own : penalty.of(node.step, length, budget);
        totals[length] = own;
        if (own <= enough) {
          double later =
              end == horizon ? agePrice * (node.age + length - 1) : rest(end, next, budget);
          if (reserve != null) {
            later += held + (end == horizon ? reserve.ofEnd(next) : 0);
          }
          totals[length] += later;
          best = totals[length] <= lowest + tie ? length : best;
          lowest = Math.min(lowest, totals[length]);
        }
      }
      next = traffic.next(next, false);
      if (reserve != null) {
        held += reserve.ofStep(next);
      }
    }
    return budget.isSpent() ? 0 : best;
  }

  private void open(int depth, int step, int state) {
    int entry = traffic.outlook(state, horizon - step);
    visited[entry] = round;
    least[entry] = Double.POSITIVE_INFINITY;
    waiting[depth] = entry;
    steps[depth] = step;
    trying[depth] = 1;
    reached[depth] = traffic.next(state, true);
    if (reserve != null) {
      drained[depth] = 0;
    }
  }

  /** The least total from a send on; 0, which is a bound too, once the budget has run out. */
  double rest(int step, int state, Budget budget) {
    if (budget.isSpent()) {
      return 0;
    }
    int entry = traffic.outlook(state, horizon - step);
    if (visited[entry] != round) {
      open(0, step, state);
      for (int depth = 0; depth >= 0; depth += advance(depth, budget) ? 1 : -1) {
        if (budget.isSpent()) {
          return 0;
        }
      }
    }
    return least[entry] + objective.sendPrice(step);
  }

  /** Goes on with a waiting entry; true where it has opened a later one that it needs first. */
  private boolean advance(int depth, Budget budget) {
    int entry = waiting[depth];
    int step = steps[depth];
    int most = Math.min(horizon - step, traffic.maxInterval);
    int state = reached[depth];
    double lowest = least[entry];
    int length = trying[depth];
    boolean opened = false;
    for (; length <= most; length++) {
      int end = step + length;
      if (traffic.isViable(state, horizon - end)) {
        double total = penalty.of(step, length, budget);
        if (reserve != null) {
          total += drained[depth] + reserve.ofStep(state);
        }
        // Penalties grow with the length, so one that alone is too large ends the loop.
        if (total > lowest + tie) {
          break;
        }
        int later = traffic.outlook(state, horizon - end);
        if (end < horizon && visited[later] != round) {
          open(depth + 1, end, state);
          opened = true;
          break;
        }
        total += end == horizon ? agePrice * (length - 1) : least[later] + objective.sendPrice(end);
        if (reserve != null && end == horizon) {
          total += reserve.ofEnd(state);
        }
        if (!(total > lowest + tie)) {
          interval[entry] = (byte) length;
        }
        lowest = total < lowest ? total : lowest;
      }
      if (reserve != null) {
        drained[depth] += reserve.ofStep(state);
      }
      state = traffic.next(state, false);
    }
    budget.charge(INTERVAL_WORK * (length - trying[depth] + 1));
    least[entry] = lowest;
    trying[depth] = length;
    reached[depth] = state;
    return opened;
  }

  /** Writes the best schedule after a node's first interval. */
  void complete(SearchNode node, int length, boolean[] sends) {
    int nextSend = node.step + length;
    int state = node.traffic;
    for (int step = node.step + 1; step < horizon; step++) {
      sends[step] = step == nextSend;
      if (sends[step]) {
        nextSend += interval[traffic.outlook(state, horizon - step)] & 0xFF;
      }
      state = traffic.next(state, sends[step]);
    }
  }
}
