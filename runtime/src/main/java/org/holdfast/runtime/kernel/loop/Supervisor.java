package org.holdfast.runtime.kernel.loop;

import org.holdfast.runtime.kernel.Snapshot;
import org.holdfast.runtime.kernel.search.Budget;
import org.holdfast.runtime.kernel.search.InitialCondition;
import org.holdfast.runtime.kernel.search.Plan;
import org.holdfast.runtime.kernel.search.Planner;

/**
 * The state machine that decides whether a step carries its plan on, and what it may claim. Its
 * mode moves only when a step is committed.
 *
 * <p>A step does one of four things with the plan. It <i>carries</i> the plan on and improves it;
 * <i>audits</i> it against the bounds first, and plans anew if that fails; plans <i>anew</i>; or
 * <i>follows</i> it blind. Which one depends on the {@link Mode} and the {@link Reading}. A move
 * marked ! reports VIOLATED, and so does a failed audit or a step that leaves no plan.
 *
 * <pre>
 * mode       explained  doubtful  unexplained  missing            wild
 * START      anew       anew      anew !       ADRIFT !
 * SOUND      carry      audit     anew !       follow, UNCHECKED  follow, ADRIFT !
 * UNCHECKED  audit      audit     anew !       follow, UNCHECKED  follow, ADRIFT !
 * SUSPECT    audit      audit     anew !       follow, ADRIFT !
 * ADRIFT     anew       anew      anew !       follow, ADRIFT !   follow, ADRIFT !
 * MISLED     anew !     anew !    anew !       ADRIFT !           ADRIFT !
 * </pre>
 *
 * <ul>
 *   <li>A step with no reading counts as explained while the {@link Cadence} excuses it. Past that,
 *       each step until the next reading is missing.
 *   <li>A growing tube with an observer audits every plan that it carries.
 *   <li>Planning anew leads to SOUND, to SUSPECT from an unexplained reading, and to ADRIFT without
 *       a plan.
 *   <li>A passed audit leads to SOUND if the step sends, and to UNCHECKED if not.
 *   <li>A blind step that must send, or that leaves an observer without its output, leads to ADRIFT
 *       ! from any mode. One with no plan to follow makes one from the prediction, once a state has
 *       been measured.
 *   <li>A failed send, or a link's late message, leads to MISLED.
 * </ul>
 *
 * <p>With a delay, inputs from before a fault are still on their way when a new plan is made. The
 * status is VIOLATED for as long as they may break a state or mixed bound. Where variants differ in
 * A, their error may leave W while a bound is broken, so a blind step at such a time leads to
 * ADRIFT !.
 */
public final class Supervisor {
  final Planner planner;
  final Budget budget;
  final InitialCondition initial;
  final Plan plan;
  final Reason reason;

  /** Its schedule is the first that a first step tries. */
  final Plan prepared;

  Mode mode = Mode.START;
  StepStatus status = StepStatus.VIOLATED;

  // What a link says of the coming step; see Loop.doubt and Loop.mute.
  boolean doubted;
  boolean muted;
  StepCause doubt = StepCause.UNHEARD;

  /** Whether the coming step may not send; see Loop.silence. */
  boolean silenced;

  // What the step under way has found.
  Reading reading = Reading.MISSING;

  /** Whether the last plan, shifted, still stands. */
  boolean carried;

  /** Whether it does not, though it answered for the plant until this step. */
  private boolean failedAudit;

  /** Whether the state is known well enough to send for want of a plan to carry on. */
  private boolean mayStartAnew;

  private boolean proposed;

  /** Whether the bounds hold until this step's packet acts, whatever ε is. */
  private boolean clearAhead;

  /** Beside a hidden error: whether the plan goes back to one that kept all rows with ε in Ψ. */
  private boolean founded;

  /** Whether there is no safe plan, but inputs that break the bounds least. */
  private boolean recovering;

  private final Mode[] modes = Mode.values();
  private final int delay;
  private final boolean needsBounds;

  /** The steps, this one included, in which inputs from before a fault may break a bound. */
  private int exposed;

  /**
   * Takes over the planner and its workspace.
   *
   * @param needsBounds whether W holds the disturbance only while the state keeps its bounds
   */
  public Supervisor(
      Planner planner,
      Budget budget,
      InitialCondition initial,
      Plan plan,
      Plan prepared,
      Reason reason,
      int delay,
      boolean needsBounds) {
    this.planner = planner;
    this.budget = budget;
    this.initial = initial;
    this.plan = plan;
    this.prepared = prepared;
    this.reason = reason;
    this.delay = delay;
    this.needsBounds = needsBounds;
  }

  void reset() {
    plan.discard();
    prepared.discard();
    mode = Mode.START;
    exposed = 0;
    founded = false;
    doubted = false;
    muted = false;
    silenced = false;
  }

  /** A first step searches until it has a plan, unless it was prepared to keep to time or work. */
  void startBudget() {
    budget.start(mode == Mode.START && !(prepared.exists() && budget.limitsWholeStep()));
  }

  private boolean answers() {
    return plan.exists() && mode != Mode.ADRIFT;
  }

  /** Whether the plan keeps the bounds from here on, for the state as it is known. */
  boolean claims() {
    return answers() && status != StepStatus.VIOLATED && (founded || !planner.forgets());
  }

  /** Whether the plan holds a whole trajectory, safe or not. */
  boolean hasTrajectory() {
    return plan.exists() || recovering;
  }

  static boolean isUsable(Reading reading) {
    return reading != Reading.MISSING && reading != Reading.WILD;
  }

  /** Whether this step's disturbance, like each since the last send, was seen to lie in W. */
  private boolean isChecked() {
    return mode == Mode.SOUND
        && (reading == Reading.EXPLAINED || reading == Reading.EXCUSED)
        && !doubted;
  }

  /**
   * Carries the plan on, or gives it up.
   *
   * @param unsafe what {@link DelayLine#predict} returned
   * @param informed whether the model's prediction says anything about the plant
   */
  void observe(Reading taken, int unsafe, boolean informed) {
    reading = taken;
    clearAhead = unsafe == 0;
    proposed = false;
    recovering = false;
    failedAudit = false;
    boolean measured = isUsable(reading);
    if (muted || (measured && (reading == Reading.UNEXPLAINED || !answers()))) {
      plan.discard();
    } else if (plan.exists()) {
      planner.shift(plan, initial, budget);
      boolean trusted = isChecked() && !planner.forgets();
      failedAudit =
          measured && !(plan.exists() && (trusted || planner.audit(plan, initial, budget)));
    }
    if (failedAudit || (silenced && plan.sendsAt(0))) {
      plan.discard();
    }
    carried = plan.exists();
    mayStartAnew = !carried && !muted && !silenced && (measured || informed);
    if (measured && !muted) {
      exposed = carried && isChecked() ? Math.min(Math.max(exposed - 1, 0), unsafe) : unsafe;
    }
  }

  /** Whether the step has a measurement to plan from, and may. */
  boolean isMeasured() {
    return !muted && !silenced && isUsable(reading);
  }

  private boolean sendsAnew() {
    return mayStartAnew && planner.maySend(initial);
  }

  /** Improves the plan, or looks for a new one, or else a recovery. A blind step only follows. */
  void propose() {
    if (silenced) {
      return;
    } else if (proposed) {
      startBudget();
    }
    proposed = true;
    boolean measured = isMeasured();
    if (carried && measured) {
      planner.improve(plan, initial, budget);
    } else if (!carried && (measured || sendsAnew())) {
      boolean covered = planner.restart(plan, initial, budget, prepared);
      exposed = measured && !covered ? delay + 1 : exposed;
      recovering = !plan.exists() && sendsAnew() && planner.recover(plan, initial, budget);
    }
  }

  /** Makes the move that the step has come to, and says whether to send. */
  boolean commit(Estimator estimator) {
    boolean send = carried ? plan.sendsAt(0) : sendsAnew();
    boolean linkFailed = doubted || muted || mode == Mode.MISLED;
    if (muted) {
      mode = Mode.ADRIFT;
      status = StepStatus.VIOLATED;
    } else if (isUsable(reading)) {
      endMeasured(send, linkFailed);
    } else {
      endBlind(send, estimator.needsEveryMeasurement());
    }
    // The link's faults come first, as they would explain a reading too. The estimator has named
    // those of the reading.
    if (linkFailed) {
      reason.setCause(doubted ? doubt : muted ? StepCause.UNHEARD : StepCause.SEND_FAILED);
    } else if (hasReason() && isUsable(reading) && reading != Reading.UNEXPLAINED) {
      blamePlan(send);
    }
    if (status == StepStatus.VIOLATED) {
      estimator.unguarded();
    }
    if (planner.forgets()) {
      weighFoundation(estimator);
    }
    prepared.discard();
    doubted = false;
    silenced = false;
    return send;
  }

  private void weighFoundation(Estimator estimator) {
    if (failedAudit) {
      estimator.misled();
    }
    founded =
        estimator.isWithinItsBound()
            && (founded || !carried || (clearAhead && planner.standsAlone(initial, budget)));
  }

  private void endMeasured(boolean send, boolean linkFailed) {
    boolean unexplained = reading == Reading.UNEXPLAINED;
    if (carried) {
      // A tube is invariant only from a send on.
      mode = isChecked() || send ? Mode.SOUND : Mode.UNCHECKED;
    } else {
      mode = !plan.exists() ? Mode.ADRIFT : unexplained ? Mode.SUSPECT : Mode.SOUND;
    }
    if (linkFailed || unexplained || failedAudit || exposed > 0 || !plan.exists()) {
      status = StepStatus.VIOLATED;
    } else if (budget.proves(plan)) {
      status = StepStatus.OPTIMAL;
    } else {
      status = budget.stopped() || !proposed ? StepStatus.BUDGET : StepStatus.FALLBACK;
    }
  }

  /**
   * The step has followed its plan, or made one, on the model's prediction, which keeps the traffic
   * rule and H.
   */
  private void endBlind(boolean send, boolean needsEveryMeasurement) {
    // Beyond the bounds a model's error may leave W, and only a measurement would show it.
    boolean harmless =
        reading == Reading.MISSING && !needsEveryMeasurement && !(needsBounds && exposed > 0);
    boolean holds = harmless && !doubted && !send && answers() && mode != Mode.SUSPECT;
    mode = holds ? Mode.UNCHECKED : Mode.ADRIFT;
    // The prediction lacks a disturbance, so it cannot show that the exposure ends sooner.
    exposed = Math.max(exposed - 1, 0);
    status = holds && exposed == 0 ? StepStatus.FALLBACK : StepStatus.VIOLATED;
  }

  boolean hasReason() {
    return status == StepStatus.FALLBACK || status == StepStatus.VIOLATED;
  }

  /** The reason where the measurement and the actuator are in order. */
  private void blamePlan(boolean send) {
    if (!plan.exists()) {
      StepCause searched = budget.proves(plan) ? StepCause.NO_PLAN : StepCause.GAVE_UP;
      reason.setCause(send ? searched : StepCause.NO_SEND_LEFT);
    } else if (exposed > 0) {
      reason.set(StepCause.EXPOSED, Reason.NOTHING, exposed);
    } else if (failedAudit) {
      reason.setCause(StepCause.STALE_PLAN);
    } else {
      reason.set(StepCause.ROUNDING, Reason.NOTHING, budget.gap(plan));
    }
  }

  /** The age of the last send does not matter, since the next plan must begin with a send. */
  void misled() {
    plan.discard();
    reason.setCause(StepCause.SEND_FAILED);
    status = StepStatus.VIOLATED;
    mode = mode == Mode.START ? Mode.START : Mode.MISLED;
  }

  void transfer(Snapshot snapshot) {
    plan.transfer(snapshot);
    prepared.transfer(snapshot);
    snapshot.numbers(planner.target);
    snapshot.numbers(initial.applied);
    initial.phase = snapshot.whole(initial.phase);
    initial.traffic = snapshot.whole(initial.traffic);
    initial.age = snapshot.whole(initial.age);
    for (int step = 0; initial.booked != null && step < initial.booked.length; step++) {
      initial.booked[step] = snapshot.flag(initial.booked[step]);
    }
    for (int i = 0; i < modes.length; i++) {
      mode = snapshot.flag(mode == modes[i]) ? modes[i] : mode;
    }
    doubted = snapshot.flag(doubted);
    muted = snapshot.flag(muted);
    exposed = snapshot.whole(exposed);
    if (planner.forgets()) {
      founded = snapshot.flag(founded);
    }
    if (snapshot.flag(status == StepStatus.VIOLATED)) {
      status = StepStatus.VIOLATED;
    } else if (status == StepStatus.VIOLATED) {
      status = StepStatus.FALLBACK;
    }
  }
}
