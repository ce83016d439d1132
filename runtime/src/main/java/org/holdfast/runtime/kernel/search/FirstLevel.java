package org.holdfast.runtime.kernel.search;

import org.holdfast.runtime.kernel.Levels;
import org.holdfast.runtime.kernel.qp.Verdict;

/**
 * Puts a plan's first send on the actuator's levels. Once its level is known, the rest is a plan
 * that holds that level from the start, with no rounding left to fear in it. The plan keeps the
 * value that the search gave it.
 */
public final class FirstLevel {
  private final Planner planner;
  private final Levels levels;
  private final double[] resting;
  private final boolean skipsRepeats;
  private final double[] wanted;
  private final Plan rest;

  /** The value of the best rest so far, without the prices of its schedule. */
  private double least;

  /**
   * For levels in absolute units, about a resting input.
   *
   * @param skipsRepeats whether the actuator is known to hold what it was last sent
   */
  public FirstLevel(Planner planner, Levels levels, double[] resting, boolean skipsRepeats) {
    this.planner = planner;
    this.levels = levels;
    this.resting = resting;
    this.skipsRepeats = skipsRepeats;
    wanted = new double[resting.length];
    rest = planner.scratch;
  }

  /** Takes the nearest levels, which the plan's margins allow for, and feeds the change back. */
  public void round(Plan plan, InitialCondition now, Budget budget) {
    for (int j = 0; j < wanted.length; j++) {
      wanted[j] = resting[j] + plan.input(0, j);
      now.held[j] = levels.neighbour(j, wanted[j], true) - resting[j];
    }
    rest.copyFrom(plan);
    rest.sends[0] = false;
    planner.rollout.fill(rest, now.nominal, now.held, plan.path, 0, plan.horizon, budget);
    adopt(plan);
  }

  /** Then tries each input's other neighbour, as far as the budget goes. */
  public void improve(Plan plan, InitialCondition now, Budget budget) {
    PlanObjective objective = planner.program.objective;
    least = objective.of(rest, now, budget);
    least -= objective.prices(rest, now);
    budget.allow(1);
    if (isCheaper(now, budget)) {
      adopt(plan);
      least = planner.program.value();
    }
    for (int j = 0; j < wanted.length; j++) {
      double nearest = now.held[j];
      now.held[j] = levels.neighbour(j, wanted[j], false) - resting[j];
      if (now.held[j] != nearest
          && isCheaper(now, budget)
          && planner.program.rows.admitFirstRates(rest.path)) {
        adopt(plan);
        least = planner.program.value();
      } else {
        now.held[j] = nearest;
      }
    }
  }

  private boolean isCheaper(InitialCondition now, Budget budget) {
    PlanProgram program = planner.program;
    return !budget.isSpent()
        && program.solve(rest.sends, rest.horizon, planner.search.lastGuess(), least, now, budget)
            == Verdict.SOLVED
        && program.extract(now, rest, budget);
  }

  private void adopt(Plan plan) {
    System.arraycopy(rest.path, 0, plan.path, 0, plan.layout.length(plan.horizon));
  }

  /** Then drops the send if it changes nothing, and the next one still comes in time. */
  public void skipRepeat(Plan plan, InitialCondition now) {
    int next = 1;
    while (next < plan.horizon && !plan.sends[next]) {
      next++;
    }
    boolean skips = skipsRepeats && now.age + next < planner.traffic.maxInterval;
    for (int j = 0; j < wanted.length; j++) {
      skips = skips && now.held[j] == now.applied[j];
    }
    plan.sends[0] = !skips;
  }
}
