package org.holdfast.runtime.kernel.search;

import org.holdfast.runtime.kernel.qp.Verdict;

/**
 * What a loop on a bus would make of other slots than it has booked, between its search and its
 * commit. Nothing here changes the plan until {@link #accept}.
 */
public final class Quotes {
  /** The slots to ask about; the caller writes them. */
  public final boolean[] trial;

  private final Planner planner;
  private final Plan plan;
  private final InitialCondition now;
  private final boolean[] booked;
  private final Budget budget;
  private final Plan solved;

  /** While no row has bound in this step, quotes leave the rows out, which halves their time. */
  private boolean ignoresRows;

  /** For a loop's own plan, bookings and budget. */
  public Quotes(Planner planner, Plan plan, InitialCondition now, boolean[] booked, Budget budget) {
    this.planner = planner;
    this.plan = plan;
    this.now = now;
    this.booked = booked;
    this.budget = budget;
    trial = new boolean[booked.length];
    solved = new Plan(plan.layout);
  }

  /** Turns to a step whose search has just ended. */
  public void begin() {
    revert();
    ignoresRows = planner.search.lastGuess().activeRows == 0;
  }

  /** Whether quotes leave the rows out. They stop doing so once {@link #solve} has met one. */
  public boolean ignoresRows() {
    return ignoresRows;
  }

  /** Makes the trial what is booked. */
  public void revert() {
    System.arraycopy(booked, 0, trial, 0, booked.length);
  }

  /** Whether the trial sends at a step. Past its end come the base slots. */
  public boolean sendsAt(int step) {
    return step < trial.length ? trial[step] : planner.traffic.isBaseSlot(now, step);
  }

  /** The steps that may be changed; the next is a base slot. */
  public int horizon() {
    return planner.traffic.horizon(now.phase);
  }

  /** Whether the loop has a safe plan. */
  public boolean hasPlan() {
    return plan.exists();
  }

  /** Whether a send now would come at least half a period after the last. */
  public boolean hasWaited() {
    return 2 * (now.age + 1) >= planner.traffic.period;
  }

  /**
   * Begins a round of quotes, which counts as a node; false where the budget allows none. It leaves
   * half of the step's time and work for the trades.
   */
  public boolean beginRound() {
    budget.allow(2);
    return budget.spendNode();
  }

  /**
   * What the trial would add to the plan's value. That is infinite where no plan was found for it,
   * and where it must gain and does not by more than the gap.
   */
  public double change(boolean mustGain) {
    if (!keepsInterval() || budget.isSpent()) {
      return Double.POSITIVE_INFINITY;
    }
    solved.horizon = plan.horizon;
    System.arraycopy(trial, 0, solved.sends, 0, plan.horizon);
    double prices = planner.program.objective.prices(solved, now);
    double cutoff = mustGain ? budget.cutoff(plan) - prices : Double.POSITIVE_INFINITY;
    PlanProgram program = planner.program;
    double value = Double.POSITIVE_INFINITY;
    if (ignoresRows) {
      value = program.withoutRows(trial, now, budget);
    } else if (program.solve(trial, plan.horizon, planner.search.lastGuess(), cutoff, now, budget)
        == Verdict.SOLVED) {
      value = program.value();
    }
    return value < cutoff ? value + prices - plan.value : Double.POSITIVE_INFINITY;
  }

  private boolean keepsInterval() {
    int age = now.age;
    for (int step = 0; step < plan.horizon; step++) {
      age = trial[step] ? 0 : age + 1;
      if (age >= planner.traffic.maxInterval) {
        return false;
      }
    }
    return true;
  }

  /** As {@link #change}, but from a plan that has been checked against the true sets. */
  public double solve() {
    double lowest = budget.lowest;
    solved.discard();
    budget.allow(1);
    planner.search.begin(plan.horizon);
    planner.search.attempt(trial, now, solved, budget);
    budget.lowest = lowest;
    ignoresRows = ignoresRows && solved.exists() && planner.search.lastGuess().activeRows == 0;
    return solved.value - plan.value;
  }

  /** Books the trial. A loop that has a plan takes the one that {@link #solve} has found. */
  public void accept() {
    System.arraycopy(trial, 0, booked, 0, booked.length);
    if (plan.exists()) {
      plan.copyFrom(solved);
      budget.lowest = plan.value;
    }
  }
}
