package org.holdfast.runtime.kernel.search;

import org.holdfast.runtime.kernel.Scratch;

/**
 * What a schedule must pay for margins beyond those that a node was solved with. If the node's
 * optimum y* has the value V* and the multipliers λ, and a schedule's limits are lower by d, each
 * of its plans y costs at least V* + J(y - y*) + 2 λ'd.
 */
public final class MarginPrices {
  /** A row is worth a sweep where it has this part of the price of the node's own margins. */
  private static final double DEAR = 0.03;

  private final PlanRows rows;
  private final GrowingMargins margins;
  final PatternMargins ofStages;
  final PatternMargins ofEnd;

  /**
   * [step - 1]: at 2 · pattern + (1 for a send), the next pattern. The last serves from then on.
   */
  private final int[][] successors;

  /** For each step, and for the end: where its rows begin among the node's active ones. */
  private final int[] firstAt;

  /** For each of those, the margin that it was solved with. */
  @Scratch(Scratch.Task.BOUNDING)
  private final double[] solvedWith;

  /** And the price that it was last given. */
  @Scratch(Scratch.Task.BOUNDING)
  private final double[] prices;

  /** Those that are worth a sweep, the dearest first. */
  private final int[] dearest;

  private int dear;
  private int horizon;

  /** Keeps the tables; {@code capacity} is the most active rows. */
  public MarginPrices(
      Layout layout,
      PlanRows rows,
      GrowingMargins margins,
      PatternMargins ofStages,
      PatternMargins ofEnd,
      int[][] successors,
      int capacity) {
    this.rows = rows;
    this.margins = margins;
    this.ofStages = ofStages;
    this.ofEnd = ofEnd;
    this.successors = successors;
    firstAt = new int[layout.horizon + 2];
    solvedWith = new double[capacity];
    prices = new double[capacity];
    dearest = new int[Math.min(capacity, (int) (1 / DEAR))];
  }

  /** Turns to the node that was last solved, and says whether any later row has a price. */
  boolean turnTo(SearchNode node, int steps) {
    horizon = steps;
    double paid = 0;
    boolean binds = false;
    int step = 0;
    for (int k = 0; k < node.activeRows; k++) {
      int number = node.active[k];
      int at = stepOf(number);
      for (; step <= at; step++) {
        firstAt[step] = k;
      }
      boolean isOpen = at > node.step && margins.tightens(number);
      // No margin can exceed an infinite one, so such a row is never priced.
      solvedWith[k] = isOpen ? margins.present(number) : Double.POSITIVE_INFINITY;
      prices[k] = isOpen ? node.weights[k] * solvedWith[k] : 0;
      paid += prices[k] > 0 ? prices[k] : 0;
      binds |= isOpen;
    }
    for (; step <= horizon + 1; step++) {
      firstAt[step] = node.activeRows;
    }
    rank(node.activeRows, DEAR * paid);
    return binds;
  }

  private int stepOf(int number) {
    return number < rows.firstTerminal ? number / rows.stage.count : horizon;
  }

  private void rank(int count, double least) {
    dear = 0;
    for (int k = 0; k < count && dear < dearest.length; k++) {
      if (prices[k] > least) {
        int at = dear;
        for (; at > 0 && prices[dearest[at - 1]] < prices[k]; at--) {
          dearest[at] = dearest[at - 1];
        }
        dearest[at] = k;
        dear++;
      }
    }
  }

  /** The pattern up to a step, from that up to the one before. Up to step 0 it is 0. */
  int after(int pattern, int step, boolean send) {
    return successors[Math.min(step, successors.length) - 1][2 * pattern + (send ? 1 : 0)];
  }

  /** The price of a step's rows, given the pattern up to it; or of the end's, up to the last. */
  double at(SearchNode node, int step, int pattern) {

    double sum = 0;
    for (int k = firstAt[step]; k < firstAt[step + 1]; k++) {
      if (solvedWith[k] < Double.POSITIVE_INFINITY) {
        double least =
            step < horizon
                ? ofStages.of(node.active[k] - step * rows.stage.count, step, pattern)
                : ofEnd.of(node.active[k] - rows.firstTerminal, step - 1, pattern);
        double more = margins.least(node.active[k], least) - solvedWith[k];
        prices[k] = more > 0 ? 2 * node.weights[k] * more : 0;
        sum += prices[k];
      }
    }
    return sum;
  }

  /** What the dearest rows' own margins add to the schedule that was last priced, up to enough. */
  double surcharge(SearchNode node, boolean[] sends, double enough, Budget budget) {
    double sum = 0;
    for (int i = 0; i < dear && sum <= enough && !budget.isSpent(); i++) {
      int k = dearest[i];
      double own = margins.along(node.active[k], sends, budget);
      sum += 2 * node.weights[k] * (own - solvedWith[k]) - prices[k];
    }
    return sum;
  }
}
