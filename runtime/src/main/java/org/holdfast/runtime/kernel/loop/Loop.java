package org.holdfast.runtime.kernel.loop;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Snapshot;
import org.holdfast.runtime.kernel.search.Budget;
import org.holdfast.runtime.kernel.search.Expectation;
import org.holdfast.runtime.kernel.search.FirstLevel;
import org.holdfast.runtime.kernel.search.InitialCondition;
import org.holdfast.runtime.kernel.search.Plan;
import org.holdfast.runtime.kernel.search.Planner;
import org.holdfast.runtime.kernel.search.Quotes;
import org.holdfast.runtime.kernel.search.Surprises;
import org.jspecify.annotations.Nullable;

/**
 * One closed loop: the root of all that a controller's step runs. Arrays must have their lengths;
 * their values are checked here, and a method that returns false has changed nothing. All values
 * are absolute. The public {@code Controller} and {@code Decision} describe each method.
 */
public final class Loop {
  // What the search for a first plan finds, in the order of the public Start.
  public static final int FEASIBLE = 0;
  public static final int INFEASIBLE = 1;
  public static final int UNDECIDED = 2;

  /** What the last send carried. */
  public final double[] packet;

  /** A spare loop may share it. */
  public final Planner planner;

  /** Null unless the loop is on a bus. */
  public final @Nullable Quotes quotes;

  private final Supervisor supervisor;
  private final Reason reason;
  private final @Nullable Expectation expectation;
  private final @Nullable Surprises surprises;
  private final @Nullable FirstLevel firstLevel;
  private final InitialCondition initial;
  private final Plan plan;
  private final Budget preparing;
  private final Estimator estimator;
  private final Commands commands;

  /** The controller's copy of the actuator, which runs ahead of the real one by the delay. */
  public final ActuatorCore actuator;

  private final StartingPoint start;

  /** The room in which its state is saved. */
  public final SavedState saved;

  /** The work that every step does outside the planner. It is counted before the search. */
  private final int routineWork;

  /** A spare loop only tries starts, and leaves the planner that it borrows as it is. */
  private final boolean isSpare;

  /**
   * A loop at the problem's start.
   *
   * @param preparing what {@link #prepare} may spend
   */
  public Loop(
      Supervisor supervisor,
      Budget preparing,
      Estimator estimator,
      Commands commands,
      @Nullable FirstLevel firstLevel,
      StartingPoint start,
      int routineWork,
      boolean isSpare) {
    this.routineWork = routineWork;
    this.isSpare = isSpare;
    this.supervisor = supervisor;
    this.preparing = preparing;
    this.estimator = estimator;
    this.commands = commands;
    this.firstLevel = firstLevel;
    this.start = start;
    planner = supervisor.planner;
    expectation = planner.expectation;
    surprises = planner.surprises;
    initial = supervisor.initial;
    plan = supervisor.plan;
    quotes =
        initial.booked == null
            ? null
            : new Quotes(planner, plan, initial, initial.booked, supervisor.budget);
    reason = supervisor.reason;
    packet = commands.packet;
    actuator = commands.actuator;
    begin(start.estimate, start.traffic);
    Snapshot counter = new Snapshot(0);
    transfer(counter);
    saved = new SavedState(counter.count());
  }

  /** Goes back to the problem's start and the first target. */
  public void restart() {
    actuator.restart();
    begin(start.estimate, start.traffic);
    Arrays.fill(planner.target, 0);
    if (expectation != null) {
      expectation.reset();
      expectation.setTargets(start.target, 0, start.target);
    }
  }

  /** Starts again from a state, a held input in U and a state of the rule. */
  public boolean reset(double[] state, double[] heldInput, int traffic) {
    if (!LoopTolerances.allInRange(state, states())
        || traffic < 0
        || traffic >= start.trafficStates
        || !actuator.reset(heldInput)) {
      return false;
    }
    begin(state, traffic);
    if (expectation != null && !isSpare) {
      expectation.reset();
    }
    return true;
  }

  private void begin(double[] state, int traffic) {
    estimator.reset(state);
    initial.sinceDue = 0;
    commands.begin(initial);
    planner.startTraffic(initial, traffic, start.phase);
    supervisor.reset();
    if (surprises != null && !isSpare) {
      surprises.reset();
    }
  }

  /** Searches for a first plan, and keeps its schedule; {@link #UNDECIDED} once the loop runs. */
  public int prepare(double[] state) {
    if (isRunning() || !LoopTolerances.allInRange(state, states())) {
      return UNDECIDED;
    }
    estimator.reset(state);
    boolean safe = commands.predict(estimator.state, initial) == 0;
    preparing.start(true);
    safe &= planner.restart(supervisor.prepared, initial, preparing, plan);
    if (safe && supervisor.prepared.exists()) {
      return FEASIBLE;
    }
    return !safe || preparing.proves(supervisor.prepared) ? INFEASIBLE : UNDECIDED;
  }

  /** Sets the target for C x; false without set-points. */
  public boolean setTarget(double[] target) {
    if (expectation != null) {
      return setTargets(target, 1);
    }
    if (start.target.length == 0 || !LoopTolerances.allInRange(target, start.target.length)) {
      return false;
    }
    for (int i = 0; i < start.target.length; i++) {
      planner.target[i] = target[i] - start.target[i];
    }
    return true;
  }

  /** Gives so many rows of targets, end to end; false without set-points or an expectation. */
  public boolean setTargets(double[] rows, int count) {
    int width = start.target.length;
    if (expectation == null
        || width == 0
        || count < 1
        || !LoopTolerances.allInRange(rows, Math.min(count, expectation.rows) * width)) {
      return false;
    }
    expectation.setTargets(rows, count, start.target);
    return true;
  }

  /** Gives so many rows of d, end to end; false under the nominal objective. */
  public boolean setForecast(double[] rows, int count) {
    if (expectation == null || count < 0) {
      return false;
    }
    expectation.setForecast(rows, count);
    return true;
  }

  /** How many rows of a forecast or a preview can matter. */
  public int rowsAhead() {
    return expectation == null ? 0 : expectation.rows;
  }

  /** One step; a measurement that is null or not finite is missing. */
  public void step(double @Nullable [] measurement) {
    observe(measurement);
    propose();
    commit();
  }

  /**
   * Begins a step: takes the measurement in, and carries the last plan on where it still stands.
   * Until {@link #commit} nothing may be called but {@link #propose} and what reads the plan, which
   * means something where {@link #value} is finite. A spare loop must wait too.
   */
  public void observe(double @Nullable [] measurement) {
    supervisor.startBudget();
    if (isRunning()) {
      estimator.advance(commands.delay.inputs[0]);
      commands.delay.advance();
    }
    boolean comparable = estimator.expectsMeasurement();
    Reading reading = estimator.take(measurement, reason);
    if (expectation != null
        && comparable
        && Supervisor.isUsable(reading)
        && reading != Reading.EXCUSED) {
      expectation.observe(estimator.residual, estimator.gaps, supervisor.budget);
    }
    if (estimator.cadence != null) {
      initial.sinceDue = estimator.cadence.sinceDue;
    }
    int unsafe = commands.predict(estimator.state, initial);
    supervisor.budget.charge(routineWork + estimator.takeWork());
    supervisor.observe(reading, unsafe, estimator.isInformed());
  }

  /**
   * Searches. It leaves the tokens, the actuator, the delay line and the packet as they are, so it
   * may be left out, or called again with a budget of its own.
   */
  public void propose() {
    supervisor.propose();
  }

  /** Whether the step under way has a measurement to plan from. */
  public boolean isMeasured() {
    return supervisor.isMeasured();
  }

  /** Whether it has met no fault, of the plant or of a link, that calls for a new plan. */
  public boolean carriesItsPlanOn() {
    return supervisor.carried && !supervisor.doubted;
  }

  /**
   * Ends a step: sends what stands, and moves on. With no plan, it sends K_f x if the rule allows.
   */
  public void commit() {
    boolean send = supervisor.commit(estimator);
    if (firstLevel != null && send && plan.exists()) {
      send = chooseLevel(firstLevel);
    }
    commands.decide(send, supervisor.hasTrajectory(), plan, initial);
    if (!supervisor.hasTrajectory()) {
      planner.improvise(plan, initial, send);
    }
    if (hasReason()) {
      reason.nameBound(this, commands.delay.inputs[0], estimator.restingInput);
    }
    planner.endStep(plan, initial, send, supervisor.reading == Reading.EXPLAINED);
    if (expectation != null) {
      expectation.advance();
    }
    if (estimator.cadence != null) {
      estimator.cadence.advance();
    }
  }

  /** Says whether the step still sends. */
  private boolean chooseLevel(FirstLevel choice) {
    choice.round(plan, initial, supervisor.budget);
    if (isMeasured()) {
      choice.improve(plan, initial, supervisor.budget);
    }
    if (supervisor.carried && supervisor.status != StepStatus.VIOLATED) {
      choice.skipRepeat(plan, initial);
    }
    return sends();
  }

  /** Takes back the last step's send, but not its tokens; false where there was none. */
  public boolean sendFailed() {
    if (!isRunning() || supervisor.mode == Mode.MISLED || !sends()) {
      return false;
    }
    commands.takeBack(initial);
    supervisor.misled();
    return true;
  }

  /** A send may not have acted in time. The next step says so, and keeps its plan if it can. */
  public void doubt(StepCause cause) {
    estimator.misled();
    supervisor.doubt = cause;
    supervisor.doubted = true;
    supervisor.status = StepStatus.VIOLATED;
  }

  /** The guarantee is gone; the next step says so, and plans anew. */
  public void dropPlan() {
    supervisor.misled();
  }

  /** The next step neither searches nor sends. It keeps its plan unless that would send. */
  public void silence() {
    supervisor.silenced = true;
  }

  /** While this is set, steps follow the measurements but neither plan nor send. */
  public void mute(boolean silent) {
    supervisor.muted = silent;
  }

  /**
   * Takes what really acts in place of what was planned, and drops the plan.
   *
   * @param acting what the actuator puts out, from the input of the last step to the one that it
   *     decided
   * @param memory the actuator's, after it has put out the last of them
   */
  public void correct(double[][] acting, double[] memory) {
    commands.correct(acting, memory, initial);
    estimator.misled();
    supervisor.misled();
  }

  /** Puts the rule back to its first state and phase, which no plan survives. */
  public void restartTraffic() {
    if (initial.traffic != start.traffic) {
      supervisor.prepared.discard();
    }
    Cadence cadence = estimator.cadence;
    // The terminal law's sends stay just after the readings.
    planner.startTraffic(
        initial, start.traffic, start.phase + (cadence == null ? 0 : cadence.sinceDue));
    supervisor.misled();
  }

  /** The next step is this one, and the readings of those before it have not come. */
  public void skipTo(long step) {
    if (estimator.cadence != null) {
      estimator.cadence.skipTo(step);
    }
  }

  /** Writes the state, marked with the design's identity. */
  public void save(byte[] into, int identity) {
    saved.numbers.rewind(false);
    transfer(saved.numbers);
    saved.write(into, identity);
  }

  /** Goes on from saved bytes where they are {@link SavedState#INTACT}; returns what they are. */
  public int restore(byte[] bytes, int length, int identity) {
    int found = saved.read(bytes, length, SavedState.VERSION, identity);
    if (found == SavedState.INTACT) {
      transfer(saved.numbers);
    }
    return found;
  }

  /** Saves or restores all that the next steps depend on. */
  public void transfer(Snapshot snapshot) {
    estimator.transfer(snapshot);
    commands.transfer(snapshot);
    supervisor.transfer(snapshot);
    if (expectation != null) {
      expectation.transfer(snapshot);
    }
    if (surprises != null) {
      surprises.transfer(snapshot);
    }
  }

  /** n. */
  public int states() {
    return estimator.state.length;
  }

  /** m. */
  public int inputs() {
    return actuator.input.length;
  }

  /** The entries of a measurement. */
  public int measurements() {
    return estimator.residual.length;
  }

  /** Whether there has been a step since the last reset. */
  public boolean isRunning() {
    return supervisor.mode != Mode.START;
  }

  public boolean isGuaranteed() {
    return supervisor.claims() && estimator.isWithinItsBound();
  }

  public boolean sends() {
    return plan.sendsAt(0);
  }

  public StepStatus status() {
    return supervisor.status;
  }

  /** Whether the next three mean anything; see {@link Reason}. */
  public boolean hasReason() {
    return supervisor.hasReason();
  }

  public StepCause cause() {
    return reason.cause;
  }

  public int reasonSubject() {
    return reason.subject;
  }

  public double reasonAmount() {
    return reason.amount;
  }

  public double input(int index) {
    return actuator.input[index];
  }

  public double slope(int index) {
    return actuator.ramps ? actuator.memory[index] : 0;
  }

  public double value() {
    return planner.value(plan);
  }

  public double gap() {
    return supervisor.budget.gap(plan);
  }

  public long nodes() {
    return supervisor.budget.nodes();
  }

  public long work() {
    return supervisor.budget.work();
  }

  public boolean overran() {
    return supervisor.budget.overran();
  }

  public int horizon() {
    return plan.horizon();
  }

  public boolean sendsAt(int step) {
    return plan.sendsAt(step);
  }

  public double plannedState(int step, int index) {
    return estimator.restingState[index] + plan.state(step, index);
  }

  public double plannedInput(int step, int index) {
    return estimator.restingInput[index]
        + (actuator.ramps ? plan.state(step + 1, states() + index) : plan.input(step, index));
  }

  public double steadyState(int index) {
    return estimator.restingState[index] + steady(index);
  }

  /** With a ramp too, the input follows the state in the planner's steady state. */
  public double steadyInput(int index) {
    return estimator.restingInput[index] + steady(states() + index);
  }

  private double steady(int index) {
    return supervisor.hasTrajectory() ? planner.steady(plan, index) : 0;
  }

  public double estimate(int index) {
    return estimator.restingState[index] + estimator.state[index];
  }

  public int traffic() {
    return initial.traffic;
  }
}
