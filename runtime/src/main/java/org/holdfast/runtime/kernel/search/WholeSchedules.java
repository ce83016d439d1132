package org.holdfast.runtime.kernel.search;

import org.holdfast.runtime.kernel.qp.Verdict;

/** Solves whole schedules, each once per step, and keeps the best plan. */
public final class WholeSchedules {
  private static final int REMEMBERED = 64;

  /** The schedule to try next; the caller writes it. */
  final boolean[] sends;

  private final PlanProgram program;
  private final Plan trial;

  /** Schedules that are settled, as bits, one slot per hash; a newer one may displace an older. */
  private final int[] settled;

  private final int[] packed;
  private long slotsInUse;

  /** Solves them by the given program, in a spare plan. */
  public WholeSchedules(PlanProgram program, Plan trial) {
    this.program = program;
    this.trial = trial;
    sends = trial.sends;
    packed = new int[Conflicts.wordsFor(trial.layout)];
    settled = new int[REMEMBERED * packed.length];
  }

  void begin(int horizon) {
    trial.horizon = horizon;
    slotsInUse = 0;
  }

  /** Whether the schedule to try sends later than a plan's, at the first step where they differ. */
  boolean isLaterThan(Plan plan) {
    for (int step = 0; step < trial.horizon; step++) {
      if (sends[step] != plan.sends[step]) {
        return plan.sends[step];
      }
    }
    return false;
  }

  /**
   * Solves the schedule.
   *
   * @return {@code OPEN} where it was settled before, and {@code FAILED} where numerical doubt or
   *     the budget leaves its value unknown
   */
  Verdict attempt(SearchNode guess, InitialCondition now, Plan best, Budget budget) {
    int slot = pack();
    if (isSettled(slot)) {
      return Verdict.OPEN;
    }
    double prices = program.objective.prices(trial, now);
    Verdict verdict =
        program.solve(
            sends, trial.horizon, guess, best.value + budget.tie(best.value) - prices, now, budget);

    if (verdict == Verdict.FAILED
        || (verdict == Verdict.SOLVED && !program.extract(now, trial, budget))) {
      budget.isSpoilt |= verdict == Verdict.SOLVED || !budget.stopped;
      return Verdict.FAILED;
    }
    if (verdict == Verdict.SOLVED) {
      offer(now, best, budget);
    }
    if (verdict != Verdict.INFEASIBLE) {
      budget.leave(program.value() + prices);
    }
    slotsInUse |= 1L << slot;
    System.arraycopy(packed, 0, settled, slot * packed.length, packed.length);
    return verdict;
  }

  private void offer(InitialCondition now, Plan best, Budget budget) {
    trial.value = program.objective.of(trial, now, budget);
    double tie = budget.tie(trial.value);
    boolean better =
        !best.exists()
            || trial.value < best.value - tie
            || (trial.value <= best.value + tie && isLaterThan(best));
    if (better) {
      best.copyFrom(trial);
      budget.hasPlan = best.exists();
    }
  }

  /** Packs the schedule into bits, and gives its slot. */
  private int pack() {
    Conflicts.holdsOf(sends, trial.horizon, packed);
    long hash = 0;
    for (int word = 0; word < packed.length; word++) {
      hash = (hash + packed[word]) * 0x9E3779B97F4A7C15L;
    }
    return (int) (hash >>> 58);
  }

  private boolean isSettled(int slot) {
    boolean same = (slotsInUse >>> slot & 1) != 0;
    for (int word = 0; word < packed.length && same; word++) {
      same = settled[slot * packed.length + word] == packed[word];
    }
    return same;
  }
}
