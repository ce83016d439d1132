package org.holdfast.runtime.kernel.search;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Dense;
import org.jspecify.annotations.Nullable;

/** Carries plans from step to step and improves them. It keeps no plan of its own between steps. */
public final class Planner {
  /** What the expected objective plans on; null under the nominal one. */
  public final @Nullable Expectation expectation;

  /** Null unless the reserve's weight is learnt. */
  public final @Nullable Surprises surprises;

  private final Layout layout;
  final TrafficTable traffic;
  private final PlanObjective objective;
  private final @Nullable SetPoint setPoint;
  private final @Nullable HeldInputCost heldInput;
  private final @Nullable TubeAnchor anchor;
  private final @Nullable GrowingMargins margins;
  private final @Nullable Incumbent incumbent;
  private final TargetRange range;
  final Rollout rollout;
  final PlanProgram program;
  final Search search;
  final Plan scratch;

  /** The nominal objective's target for C x. */
  public final double[] target;

  /** Takes the parts; {@code scratch} may be the plan that the search tries schedules in. */
  public Planner(
      TrafficTable traffic,
      Rollout rollout,
      PlanProgram program,
      Search search,
      Plan scratch,
      TargetRange range,
      int targets) {
    this.traffic = traffic;
    this.rollout = rollout;
    this.program = program;
    this.search = search;
    this.scratch = scratch;
    this.range = range;
    layout = scratch.layout;
    objective = program.objective;
    setPoint = objective.setPoint;
    heldInput = objective.heldInput;
    expectation = objective.expectation;
    surprises = objective.reserve == null ? null : objective.reserve.surprises;
    anchor = program.rows.anchor;
    margins = program.margins;
    incumbent = margins == null ? null : margins.incumbent;
    target = new double[targets];
  }

  /** An entry of the steady state that a plan aims at, followed by its steady input. */
  public double steady(Plan plan, int index) {
    if (expectation != null) {
      return plan.aim[index];
    }
    return setPoint == null ? 0 : Dense.dot(setPoint.basis[index], plan.path, 0);
  }

  /** A plan's objective. */
  public double value(Plan plan) {
    return plan.exists() ? objective.stated(plan) : Double.NaN;
  }

  /** Whether a send now is booked, or else leaves a way to a terminal state of the rule. */
  public boolean maySend(InitialCondition now) {
    return now.booked != null
        ? now.booked[0]
        : traffic.isViable(now.traffic, traffic.horizon(now.phase));
  }

  /** Puts the traffic rule at a state and a phase, as for a first step. */
  public void startTraffic(InitialCondition now, int state, int phase) {
    traffic.begin(now, state, phase);
  }

  /**
   * Moves the traffic rule on by a step, and learns from the step's surprise.
   *
   * @param explained whether the disturbance set explains the step's reading
   */
  public void endStep(Plan plan, InitialCondition now, boolean send, boolean explained) {
    if (surprises != null) {
      if (plan.exists()) {
        objective.learn(surprises, plan, explained);
      } else {
        surprises.skip();
      }
    }
    if (objective.reserve != null) {
      objective.reserve.endStep(now, send);
    }
    traffic.advance(now, send);
  }

  /** Sets all that this step's programs share, and returns the horizon. */
  private int turnTo(Plan plan, InitialCondition now, Budget budget) {
    int horizon = traffic.horizon(now.phase);
    if (expectation != null) {
      expectation.lookAhead(horizon, now.sinceDue, plan.aim, budget);
      if (setPoint != null) {
        setPoint.aimAt(expectation.aims, horizon * (layout.states + layout.inputs));
      }
    } else if (setPoint != null) {
      setPoint.aim(target, range.kept(target, 0), now.held);
    }
    program.turnTo(now, horizon);
    return horizon;
  }

  private void beginStep() {
    range.reset();
    if (incumbent != null) {
      incumbent.forget();
    }
  }

  /** Moves the last step's plan on by one step, with a terminal cycle where the horizon grows. */
  public void shift(Plan plan, InitialCondition now, Budget budget) {
    if (anchor == null) {
      System.arraycopy(now.state, 0, now.nominal, 0, layout.states);
    } else {
      System.arraycopy(plan.path, layout.state(1), now.nominal, 0, layout.states);
    }
    System.arraycopy(plan.path, layout.input(0), now.held, 0, layout.inputs);
    int covered = plan.horizon - 1;
    beginStep();
    scratch.horizon = turnTo(plan, now, budget);
    for (int step = 0; step < scratch.horizon; step++) {
      scratch.sends[step] = step < covered ? plan.sends[step + 1] : step == covered;
    }
    rollout.fill(scratch, now.nominal, now.held, plan.path, 1, covered, budget);
    plan.copyFrom(scratch);
    if (heldInput != null) {
      heldInput.keep(now);
    }
    plan.value = objective.of(plan, now, budget);
  }

  /** Whether an error is hidden, so that each shifted plan needs its {@link #audit}. */
  public boolean forgets() {
    return incumbent != null;
  }

  /** Whether a shifted plan is safe, for when the last disturbance could not be checked. */
  public boolean audit(Plan plan, InitialCondition now, Budget budget) {
    return covers(now, true, budget) && program.audit(now, plan, budget);
  }

  /** Whether the plan that has passed that is safe even if the last step's was not. */
  public boolean standsAlone(InitialCondition now, Budget budget) {
    return incumbent == null || (!incumbent.breaksRows && covers(now, false, budget));
  }

  /** Whether the state is one that a plan from the nominal state answers for. */
  private boolean covers(InitialCondition now, boolean wasSafe, Budget budget) {
    if (margins != null && incumbent != null) {
      return margins.covers(now.state, wasSafe, budget);
    }
    if (anchor == null) {
      return program.rows.stage.contain(now.state);
    }
    anchor.measure(now.nominal, 0);
    budget.charge(anchor.rows.count * (anchor.rows.width + 1));
    return anchor.gauge() <= 1;
  }

  /** Replaces a shifted plan by the best that the budget finds. */
  public void improve(Plan plan, InitialCondition now, Budget budget) {
    searchFrom(plan, now, budget);
    while (budget.isSpoilt && !budget.proves(plan) && range.drawNearer()) {
      turnTo(plan, now, budget);
      plan.value = objective.of(plan, now, budget);
      searchFrom(plan, now, budget);
    }
  }

  private void searchFrom(Plan plan, InitialCondition now, Budget budget) {
    begin(plan, budget, plan.horizon);
    if (heldInput != null) {
      double before = heldInput.value(plan.sends[0]);
      heldInput.choose(now, budget);
      plan.value += heldInput.value(plan.sends[0]) - before;
    }
    // Under a tight budget the plan would otherwise keep its old inputs and aim for ever.
    boolean solvesFirst = setPoint != null || expectation != null || budget.limitsWholeStep();
    if (plan.sends[0] && (setPoint != null || (expectation != null && expectation.isActive))) {
      // Only a send reaches the plant, and a plan that is merely shifted knows of no new aim.
      attemptWhole(plan.sends, now, plan, budget);
    } else if (solvesFirst) {
      search.attempt(plan.sends, now, plan, budget);
    }
    search.run(true, now, plan, budget);
    if (!solvesFirst && budget.isSpent()) {
      budget.allow(1);
      search.attempt(plan.sends, now, plan, budget);
      budget.stopped = true;
    }
  }

  /**
   * Looks for a plan that owes nothing to an earlier one. It sends now, unless a bus books its
   * sends. Its search leaves half of the step's time and work for {@link #recover}.
   *
   * @param hint a plan whose schedule is tried first, if it exists
   * @return whether the state itself is one that the guarantee covers
   */
  public boolean restart(Plan plan, InitialCondition now, Budget budget, Plan hint) {
    plan.discard();
    System.arraycopy(now.state, 0, now.nominal, 0, layout.states);
    System.arraycopy(now.applied, 0, now.held, 0, layout.inputs);
    if (heldInput != null) {
      heldInput.leaveOut();
    }
    beginStep();
    searchAnew(plan, now, budget, hint);
    while (!plan.exists() && budget.isSpoilt && range.drawNearer()) {
      searchAnew(plan, now, budget, hint);
    }
    if (now.booked == null
        && now.sinceDue == 0
        && !plan.exists()
        && maySend(now)
        && traffic.isViable(now.traffic, 0)) {
      beginNewCycle(plan, now, budget);
    }
    return covers(now, false, budget);
  }

  /**
   * Tries the terminal law's schedule from this step on, which has a plan once a recovery has done
   * its work. The recovery's sends may stay out of step with the old cycle, and so force a long
   * hold on every plan that ends with it.
   */
  private void beginNewCycle(Plan plan, InitialCondition now, Budget budget) {
    int phase = now.phase;
    double lowest = budget.lowest;
    now.phase = 0;
    begin(plan, budget, turnTo(plan, now, budget));
    for (int step = 0; step < scratch.horizon; step++) {
      scratch.sends[step] = step % traffic.period == 0;
    }
    attemptWhole(scratch.sends, now, plan, budget);
    if (plan.exists()) {
      search.run(false, now, plan, budget);
    } else {
      now.phase = phase;
      budget.leave(lowest);
      turnTo(plan, now, budget);
    }
  }

  private void searchAnew(Plan plan, InitialCondition now, Budget budget, Plan hint) {
    begin(plan, budget, turnTo(plan, now, budget));
    budget.allow(2);
    if (hint.exists()) {
      attemptWhole(hint.sends, now, plan, budget);
    }
    if (!plan.exists() && budget.mayBeCutShort() && maySend(now)) {
      sendEarly(scratch, now);
      attemptWhole(scratch.sends, now, plan, budget);
    }
    search.run(false, now, plan, budget);
    if (anchor != null
        && !plan.exists()
        && TubeAnchor.giveWay(now.state, program.rows.stage, program.rows.bound)) {
      program.rows.isLoosened = true;
      begin(plan, budget, traffic.horizon(now.phase));
      search.run(false, now, plan, budget);
    }
  }

  /** Solves one schedule to its end, whatever the budget. */
  private void attemptWhole(boolean[] schedule, InitialCondition now, Plan plan, Budget budget) {
    budget.beginEssential();
    search.attempt(schedule, now, plan, budget);
    budget.endEssential();
  }

  private void begin(Plan plan, Budget budget, int horizon) {
    budget.hasPlan = plan.exists();
    budget.beginBounds(setPoint != null && setPoint.isPriced ? setPoint.leastCost(budget) : 0);
    search.begin(horizon);
  }

  /**
   * After a restart that found no plan, where a send is allowed: writes the trajectory that breaks
   * the state's bounds least, with every send as early as the rule lets it be. It carries no
   * guarantee, so the plan still does not exist.
   *
   * @return whether it was found; no budget stops this, but rounding can
   */
  public boolean recover(Plan plan, InitialCondition now, Budget budget) {
    if (setPoint != null) {
      // A target may lie where no plan exists, and a recovery that reached it would never end.
      range.drawHome();
      turnTo(plan, now, budget);
    }
    sendEarly(plan, now);
    budget.beginEssential();
    boolean found = program.recover(now, plan, budget);
    budget.endEssential();
    return found;
  }

  /** Writes the schedule with every send as early as the rule lets it be. */
  private void sendEarly(Plan plan, InitialCondition now) {
    plan.horizon = traffic.horizon(now.phase);
    int state = now.traffic;
    for (int step = 0; step < plan.horizon; step++) {
      plan.sends[step] =
          now.booked != null ? now.booked[step] : traffic.isViable(state, plan.horizon - step);
      state = traffic.next(state, plan.sends[step]);
    }
  }

  /** Records, in place of a plan, the one step that is taken without a guarantee. */
  public void improvise(Plan plan, InitialCondition now, boolean send) {
    plan.discard();
    plan.horizon = 1;
    plan.sends[0] = send;
    Arrays.fill(plan.path, 0);
    System.arraycopy(now.state, 0, plan.path, layout.state(0), layout.states);
    System.arraycopy(now.applied, 0, plan.path, layout.input(0), layout.inputs);
    rollout.advance(plan.path, 0);
  }
}
