package org.holdfast.runtime.kernel.search;

import org.holdfast.runtime.kernel.qp.ActiveSet;
import org.holdfast.runtime.kernel.qp.Precision;
import org.holdfast.runtime.kernel.qp.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * The quadratic program of the schedules that begin with some decided steps, in which every later
 * step may send. Where all steps are decided, its optimum is a plan.
 */
public final class PlanProgram {
  // In a recovery, passing a state bound by this part of it costs as much as the whole plan; the
  // terminal set gives way more easily, so that bounds within the horizon come first.
  private static final double STATE_GIVE = 1e-3;
  private static final double TERMINAL_GIVE = 0.1;

  /** The work of turning to a program, however small. */
  private static final int PROGRAM_WORK = 100;

  /**
   * Each row should raise the cost. So many that do not, and one for each variable, are a cycle.
   */
  private static final int MOST_STALLED = 50;

  /** From this many active rows on, a node's multipliers are tried before its rows are. */
  private static final int MANY_ROWS = 6;

  final PlanObjective objective;
  final ActiveSet solver;
  final int capacity;
  final PlanRows rows;
  final @Nullable GrowingMargins margins;

  /** The present optimum, as a trajectory. */
  final double[] point;

  private final Layout layout;
  private final Trajectories paths;
  private final Rollout rollout;
  private final DualSweep dual;
  private final double[] start;

  /** What it costs to be at a state bound. */
  private final double typicalCost;

  private boolean freeStart;

  /**
   * How many steps of {@link #point} are up to date; with 0 its first state is, and with -1
   * nothing.
   */
  private int located;

  /** The value where no row binds. */
  private double base;

  /** In a recovery, 1/√ of the cost that the softened rows are weighed against; else 0. */
  private double softness;

  private int terminalRowsLeft;

  /** {@code capacity} is the most variables of any program, slacks included. */
  public PlanProgram(
      Layout layout,
      Trajectories paths,
      PlanRows rows,
      @Nullable GrowingMargins margins,
      PlanObjective objective,
      Rollout rollout,
      int capacity,
      double typicalCost) {
    this.layout = layout;
    this.paths = paths;
    this.rows = rows;
    this.margins = margins;
    this.objective = objective;
    this.rollout = rollout;
    this.capacity = capacity;
    this.typicalCost = typicalCost;
    solver = new ActiveSet(capacity, rows.count());
    dual = new DualSweep(layout, paths, rows);
    point = new double[layout.length(layout.horizon)];
    start = new double[layout.states];
  }

  /** Turns to a step. */
  void turnTo(InitialCondition now, int horizon) {
    paths.horizon = horizon;
    objective.sinceDue = now.sinceDue;
    rows.turnTo(now);
    if (margins != null) {
      margins.turnTo(now, horizon);
    }
  }

  /** The value of the last solve, without the prices of sends; a lower bound, if it was cut off. */
  double value() {
    return base + solver.cost();
  }

  private void begin(boolean[] sends, int decided, InitialCondition now, Budget budget) {
    base = paths.begin(sends, decided, freeStart, point, now, budget);
    base += objective.heldCost(sends[0]);
    budget.charge(PROGRAM_WORK + 4 * paths.horizon);
    located = paths.isCentred ? paths.horizon : -1;
    rows.begin(freeStart);
    solver.begin(paths.variables);
  }

  /** Sweeps only as far as is needed, since the rows that bind are mostly early ones. */
  private void locate(int steps, Budget budget) {
    if (located < steps) {
      paths.locate(solver.z, solver.width(), steps, point, budget);
      located = steps;
    }
  }

  /**
   * Solves from the rows that were active at a node, and stops once the value passes the cutoff.
   */
  Verdict solve(
      boolean[] sends,
      int decided,
      SearchNode guess,
      double cutoff,
      InitialCondition now,
      Budget budget) {
    freeStart = rows.anchor != null && sends[0];
    softness = 0;
    begin(sends, decided, now, budget);
    if (base > cutoff) {
      return Verdict.CUT_OFF;
    }
    if (margins != null) {
      margins.follow(sends, decided, budget);
    }
    if (margins != null && guess.activeRows >= MANY_ROWS) {
      double bound = boundBy(guess, margins, budget);
      if (bound > cutoff && Double.isFinite(bound)) {
        base = bound;
        return Verdict.CUT_OFF;
      }
    }
    int reach = 0;
    for (int k = 0; k < guess.activeRows; k++) {
      reach = Math.max(reach, rows.stepsTo(guess.active[k]));
    }
    for (int k = 0; k < guess.activeRows && !budget.isSpent(); k++) {
      int number = rows.counterpart(guess.active[k]);
      if (number != PlanRows.NONE && !solver.isSettled(number)) {
        int entries = prepare(number, budget);
        if (rows.row.give == 0 || solver.hasSlack()) {
          locate(reach, budget);
          double excess = rows.excess(number, point);
          solver.guess(number, entries, rows.row.give, excess, Precision.WAIVED * rows.row.size);
          chargeSolver(budget);
        }
      }
    }
    if (budget.isSpent()) {
      // Until they are trimmed the guesses are equalities, and their cost is no bound.
      solver.begin(paths.variables);
      return Verdict.FAILED;
    }
    solver.trim();
    located = solver.size() > 0 ? -1 : located;
    return takeUpRows(cutoff, budget);
  }

  /** The value of a whole schedule under a growing tube, where no row binds. */
  double withoutRows(boolean[] sends, InitialCondition now, Budget budget) {
    freeStart = false;
    begin(sends, paths.horizon, now, budget);
    return base;
  }

  /** The bound that a node's multipliers give, with this schedule's margins. */
  private double boundBy(SearchNode guess, GrowingMargins tube, Budget budget) {
    dual.clear();
    locate(paths.horizon, budget);
    for (int k = 0; k < guess.activeRows && !budget.isSpent(); k++) {
      int number = rows.counterpart(guess.active[k]);
      if (number != PlanRows.NONE) {
        rows.load(number);
        tube.sharpen(number, budget);
        dual.add(rows.row.give > 0 ? 0 : guess.weights[k], rows.excess(number, point));
      }
    }
    return base + dual.rise(solver.row, budget);
  }

  /** Marks the holds on which the last solve's verdict rests, under a rigid tube. */
  void explain(Verdict verdict, int[] needed, Budget budget) {
    if (verdict == Verdict.CUT_OFF) {
      locate(paths.horizon, budget);
    }
    dual.markNeededHolds(
        solver, verdict == Verdict.INFEASIBLE ? null : objective, point, needed, budget);
  }

  /** Guesses a relaxation's active rows from the last solve's: a held input binds at every step. */
  void rememberRelaxed(SearchNode into) {
    StageRows stage = rows.stage;
    into.remember(solver);
    for (int k = 0; k < solver.size(); k++) {
      int number = solver.number(k);
      if (number < rows.firstTerminal && stage.isInput(number % stage.count)) {
        for (int step = number / stage.count + 1;
            step < paths.horizon && !paths.sendsAt(step);
            step++) {
          into.add(step * stage.count + number % stage.count, 0);
        }
      }
    }
  }

  private void chargeSolver(Budget budget) {
    budget.charge(solver.work);
    solver.work = 0;
  }

  /** Loads a row with its final limit, and writes it as the solver's next row. */
  private int prepare(int number, Budget budget) {
    rows.load(number);
    if (softness > 0) {
      soften(number);
    } else if (margins != null) {
      margins.sharpen(number, budget);
    }
    return paths.whiten(rows.row, solver.row, budget);
  }

  private Verdict takeUpRows(double cutoff, Budget budget) {
    int near = 0;
    double highest = 0;
    int stalled = 0;
    for (int left = 200 + 20 * capacity; left > 0; left--) {
      chargeSolver(budget);
      // A recovery leaves rows out, which does not move the cost either.
      stalled = solver.cost() > highest || softness > 0 ? 0 : stalled + 1;
      highest = solver.cost() > highest ? solver.cost() : highest;
      if (!Double.isFinite(value()) || stalled > MOST_STALLED + capacity || budget.isSpent()) {
        return Verdict.FAILED;
      } else if (value() > cutoff) {
        return Verdict.CUT_OFF;
      }
      int number = brokenRow(near, budget);
      if (number == PlanRows.NONE) {
        return Verdict.SOLVED;
      }
      Verdict verdict = budget.isSpent() ? Verdict.FAILED : takeUp(number, budget);
      if (verdict != Verdict.OPEN) {
        chargeSolver(budget);
        return verdict;
      }
      located = -1;
      near = Math.max(near, 2 * rows.stepsTo(number));
    }
    return Verdict.FAILED;
  }

  /** Looks at so many steps before it sweeps them all, where that saves at least half. */
  private int brokenRow(int near, Budget budget) {
    int number = PlanRows.NONE;
    if (rows.anchor != null && freeStart) {
      locate(0, budget);
      number = rows.mostViolatedAnchor(rows.anchor, point, solver, budget);
    }
    if (number == PlanRows.NONE && near > 0 && 2 * near <= paths.horizon) {
      locate(near, budget);
      number = rows.mostViolatedStage(point, near, Precision.TOLERATED, solver, budget);
    }
    if (number == PlanRows.NONE) {
      locate(paths.horizon, budget);
      number = rows.mostViolated(point, solver, budget);
    }
    if (margins != null && number == PlanRows.NONE && softness == 0) {
      number = margins.firstBroken(point, Precision.TOLERATED, true, budget);
    }
    return number;
  }

  private Verdict takeUp(int number, Budget budget) {
    int entries = prepare(number, budget);
    PlanRow row = rows.row;
    double excess = rows.excess(number, point);
    if (softness > 0 && rows.isTerminal(number)) {
      terminalRowsLeft--;
    }
    if (row.give > 0
        && (!solver.hasSlack()
            || (softness > 0 && rows.isTerminal(number) && terminalRowsLeft < 0))) {
      // A recovery promises nothing for such a row, so it can do without.
      solver.leaveOut(number);
      return softness == 0
          ? Verdict.FAILED
          : rows.isTerminal(number) ? Verdict.SOLVED : Verdict.OPEN;
    } else if (excess == Double.POSITIVE_INFINITY) {
      return Verdict.INFEASIBLE;
    }
    return solver.enter(number, entries, row.give, excess, Precision.WAIVED * row.size);
  }

  /** Makes a plan of the last solution, and says whether it respects the true sets. */
  boolean extract(InitialCondition now, Plan plan, Budget budget) {
    System.arraycopy(now.nominal, 0, start, 0, start.length);
    TubeAnchor anchor = rows.anchor;
    if (anchor != null && freeStart) {
      System.arraycopy(point, layout.state(0), start, 0, start.length);
      anchor.settle(start);
      budget.charge(anchor.rows.count);
    }
    rollout.fill(plan, start, now.held, point, 0, plan.horizon, budget);
    return admits(plan, budget);
  }

  /** Checks a shifted plan. Beside a hidden error, that makes it the {@link Incumbent}. */
  boolean audit(InitialCondition now, Plan plan, Budget budget) {
    freeStart = false;
    begin(plan.sends, plan.horizon, now, budget);
    if (margins != null) {
      margins.follow(plan.sends, plan.horizon, budget);
      Incumbent incumbent = margins.incumbent;
      if (incumbent != null) {
        return margins.excuse(plan, incumbent, budget)
            && (!plan.sends[0] || rows.admitFirstRates(plan.path));
      }
    }
    return admits(plan, budget);
  }

  private boolean admits(Plan plan, Budget budget) {
    return (margins == null
            || margins.firstBroken(plan.path, Precision.ACCEPTED, false, budget) == PlanRows.NONE)
        && rows.admit(plan.path, budget);
  }

  /**
   * Fills a plan whose schedule is set with the inputs that break the state's bounds least: from
   * the state itself, with no tube, with X and X_f soft, and with the inputs' bounds hard.
   */
  boolean recover(InitialCondition now, Plan plan, Budget budget) {
    freeStart = false;
    begin(plan.sends, plan.horizon, now, budget);
    rows.fill(rows.stage.untightened);
    if (margins != null) {
      margins.lift();
    }
    softness = 1 / Math.sqrt(base + typicalCost);
    terminalRowsLeft = 2 * (layout.states + layout.parameters);
    if (!(softness > 0) || takeUpRows(Double.POSITIVE_INFINITY, budget) != Verdict.SOLVED) {
      return false;
    }
    System.arraycopy(point, 0, plan.path, 0, layout.length(plan.horizon));
    return true;
  }

  private void soften(int number) {
    PlanRow row = rows.row;
    StageRows stage = rows.stage;
    if (rows.isTerminal(number)) {
      row.give = TERMINAL_GIVE * softness * rows.terminal.scale[number - rows.firstTerminal];
    } else if (number < rows.firstTerminal) {
      int index = number - row.step * stage.count;
      if (stage.givesWay[index]) {
        row.give = STATE_GIVE * softness * stage.scale[index];
      }
    }
  }
}
