package org.holdfast.runtime.kernel.search;

import org.jspecify.annotations.Nullable;

/**
 * What it costs a plan to leave the traffic rule unready for a surprise: ρ (1 - level/size)² after
 * each step, and a multiple of that once more at the end.
 */
public final class Reserve {
  /** Null where ρ is fixed. */
  final @Nullable Surprises surprises;

  private final TrafficTable traffic;
  private final double[] emptiness;
  private final int endSteps;
  private final double fixedWeight;

  /**
   * Keeps the tables.
   *
   * @param emptiness (1 - level/size)² in each state of the rule
   * @param endSteps how many steps the end of a plan counts for
   */
  public Reserve(
      TrafficTable traffic,
      double[] emptiness,
      int endSteps,
      double fixedWeight,
      @Nullable Surprises surprises) {
    this.traffic = traffic;
    this.emptiness = emptiness;
    this.endSteps = endSteps;
    this.fixedWeight = fixedWeight;
    this.surprises = surprises;
  }

  /** The price of a step that leaves the rule in a state. */
  double ofStep(int state) {
    return (surprises == null ? fixedWeight : surprises.weight()) * emptiness[state];
  }

  /** The further price of a plan that ends in it. */
  double ofEnd(int state) {
    return endSteps * ofStep(state);
  }

  /**
   * Ends a step. A bucket that stays full and silent spills its tokens, which shows a learnt ρ to
   * be too high. Otherwise one large surprise would leave small errors standing for as long as it
   * is remembered.
   */
  void endStep(InitialCondition now, boolean send) {
    if (surprises != null && !send && emptiness[now.traffic] == 0 && now.age >= endSteps) {
      surprises.discount(1 - 1.0 / endSteps);
    }
  }

  double ofPlan(Plan plan, int firstState) {
    double sum = 0;
    int state = firstState;
    for (int step = 0; step < plan.horizon; step++) {
      state = traffic.next(state, plan.sends[step]);
      sum += ofStep(state);
    }
    return sum + ofEnd(state);
  }
}
