package org.holdfast.runtime;

import java.time.Duration;
import org.holdfast.runtime.setup.SearchBudget;

/**
 * How hard each step searches. Every setting is safe, follows its target and recovers from faults;
 * they trade time against cost. Immutable.
 */
public final class SearchOptions {
  private static final long START_NODES = 200_000;

  // A wider gap errs towards a dearer plan, never towards a broken bound.
  private static final double RELATIVE_GAP = 1e-4;
  private static final double ABSOLUTE_GAP = 1e-7;

  /**
   * A gap of 1e-4 relative plus 1e-7 absolute, and 200,000 nodes for a first plan. There is no
   * other budget, but for 500 nodes under the expected objective or with a ramp.
   */
  public static final SearchOptions DEFAULT =
      new SearchOptions(
          new SearchBudget(
              SearchBudget.USUAL,
              Long.MAX_VALUE,
              Long.MAX_VALUE,
              START_NODES,
              RELATIVE_GAP,
              ABSOLUTE_GAP));

  private final SearchBudget budget;

  private SearchOptions(SearchBudget budget) {
    this.budget = budget;
  }

  /**
   * Stops after this many nodes, at least 1. A node solves at most two quadratic programs, and pays
   * for a fixed amount of work, so unusually large programs use the budget up sooner.
   */
  public SearchOptions withMaxNodes(long nodes) {
    return with(positive(nodes), budget.nanos(), budget.startNodes());
  }

  /**
   * Gives up looking for a first plan after this many nodes, at least 1. This, not the node budget
   * or the deadline, limits a first step that has no plan yet, and {@link Controller#checkStart}.
   */
  public SearchOptions withMaxStartNodes(long nodes) {
    return with(budget.nodes(), budget.nanos(), positive(nodes));
  }

  /**
   * Stops once a step has done this much work, at least 1. A unit is about one multiplication.
   * Unlike a deadline, this gives the same run on every machine, and in generated C. A step does
   * more where it must, to follow its target or to recover; see {@link Decision#overran()}.
   */
  public SearchOptions withMaxWork(long work) {
    if (work < 1) {
      throw new IllegalArgumentException("the work budget must be at least 1");
    }
    return new SearchOptions(
        budget.within(budget.nodes(), work, budget.nanos(), budget.startNodes()));
  }

  /**
   * Stops once this time has passed since the step began, within a quadratic program too. It does
   * not stop the work that keeps control, as for {@link #withMaxWork}; see {@link
   * Controller#leastDeadline}.
   */
  public SearchOptions withDeadline(Duration deadline) {
    if (deadline.isNegative()) {
      throw new IllegalArgumentException("the deadline must not be negative");
    }
    boolean endless = deadline.compareTo(Duration.ofNanos(Long.MAX_VALUE)) >= 0;
    return with(budget.nodes(), endless ? Long.MAX_VALUE : deadline.toNanos(), budget.startNodes());
  }

  /** Stops once the value is proved within relative · value + absolute of the optimum. */
  public SearchOptions withGap(double relative, double absolute) {
    if (!(relative >= 0 && relative < 1 && absolute >= 0 && Double.isFinite(absolute))) {
      throw new IllegalArgumentException("the gap needs 0 <= relative < 1 and absolute >= 0");
    }
    return new SearchOptions(
        new SearchBudget(
            budget.nodes(),
            budget.work(),
            budget.nanos(),
            budget.startNodes(),
            relative,
            absolute));
  }

  private SearchOptions with(long nodes, long nanos, long startNodes) {
    return new SearchOptions(budget.within(nodes, budget.work(), nanos, startNodes));
  }

  private static long positive(long nodes) {
    if (nodes < 1) {
      throw new IllegalArgumentException("the node budget must be at least 1");
    }
    return nodes;
  }

  SearchBudget budget() {
    return budget;
  }

  @Override
  public String toString() {
    return budget.toString();
  }
}
