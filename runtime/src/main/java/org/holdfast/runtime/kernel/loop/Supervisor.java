package org.holdfast.runtime.kernel.loop;

import org.holdfast.runtime.kernel.Snapshot;
import org.holdfast.runtime.kernel.search.Budget;
import org.holdfast.runtime.kernel.search.InitialCondition;
import org.holdfast.runtime.kernel.search.Plan;
import org.holdfast.runtime.kernel.search.Planner;

/** The state machine that decides whether a step carries its plan on, and what it may claim. */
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

  /** Whether this step has no safe plan, but inputs that break the bounds least. */
  private boolean recovering;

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
    doubted = false;
    muted = false;
  }

  private boolean answers() {
    return plan.exists() && mode != Mode.ADRIFT;
  }

  /** Whether the plan keeps the bounds from here on, for the state as it is known. */
  boolean claims() {
    return answers() && status != StepStatus.VIOLATED;
  }

  /** Whether the plan holds a whole trajectory, safe or not. */
  boolean hasTrajectory() {
    return plan.exists() || recovering;
  }

  static boolean isUsable(Reading reading) {
    return reading != Reading.MISSING && reading != Reading.WILD;
  }

  /**
   * Makes one move, and says whether to send.
   *
   * @param unsafe what {@link DelayLine#predict} returned
   */
  boolean step(Reading reading, int unsafe, Estimator estimator) {
    boolean send = false;
    recovering = false;
    if (muted) {
      misled();
      mode = Mode.ADRIFT;
      reason.setCause(doubted ? doubt : StepCause.UNHEARD);
    } else if (isUsable(reading)) {
      send = measured(reading, unsafe);
    } else {
      // Beyond the bounds a model's error may leave W, and only a measurement would show it.
      boolean harmless =
          reading == Reading.MISSING
              && !estimator.needsEveryMeasurement()
              && !(needsBounds && exposed > 0);
      send = blind(harmless, estimator.isInformed());
    }
    if (status == StepStatus.VIOLATED) {
      estimator.unguarded();
    }
    prepared.discard();
    doubted = false;
    return send;
  }

  /** Looks for a plan, or else a recovery; returns whether the state is within the bounds. */
  private boolean planAnew() {
    boolean covered = planner.restart(plan, initial, budget, prepared);
    recovering =
        !plan.exists() && planner.maySend(initial) && planner.recover(plan, initial, budget);
    return covered;
  }

  private boolean measured(Reading reading, int unsafe) {
    boolean wasMisled = mode == Mode.MISLED;
    boolean fault = reading == Reading.UNEXPLAINED || wasMisled;
    boolean carried = !fault && answers();
    boolean checked = mode == Mode.SOUND && reading == Reading.EXPLAINED && !doubted;
    if (carried) {
      planner.shift(plan, initial, budget);
      carried = plan.exists() && (checked || planner.audit(plan, initial, budget));
      fault = !carried;
    }
    boolean send;
    if (carried) {
      planner.improve(plan, initial, budget);
      send = plan.sendsAt(0);
      exposed = checked ? Math.min(Math.max(exposed - 1, 0), unsafe) : unsafe;
      // A tube is invariant only from a send on.
      mode = checked || send ? Mode.SOUND : Mode.UNCHECKED;
    } else {
      send = planner.maySend(initial);
      exposed = planAnew() ? unsafe : delay + 1;
      mode =
          !plan.exists() ? Mode.ADRIFT : reading == Reading.UNEXPLAINED ? Mode.SUSPECT : Mode.SOUND;
    }
    if (fault || doubted || exposed > 0 || !plan.exists()) {
      status = StepStatus.VIOLATED;
    } else if (budget.proves(plan)) {
      status = StepStatus.OPTIMAL;
    } else {
      status = budget.stopped() ? StepStatus.BUDGET : StepStatus.FALLBACK;
    }
    // The link's faults come first, as they would explain a reading too.
    if (doubted || wasMisled) {
      reason.setCause(doubted ? doubt : StepCause.SEND_FAILED);
    } else if (reading != Reading.UNEXPLAINED) {
      blamePlan(fault, send);
    }
    return send;
  }

  /** The reason, should the step need one, where the measurement and the actuator are in order. */
  private void blamePlan(boolean failedAudit, boolean send) {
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

  /**
   * Follows the plan, or makes one, on the model's prediction, which keeps the traffic rule and H.
   *
   * @param harmless whether the plan's guarantee can outlast this step if nothing is sent
   * @param informed whether the prediction says anything about the plant
   */
  private boolean blind(boolean harmless, boolean informed) {
    if (doubted || mode == Mode.MISLED) {
      reason.setCause(doubted ? doubt : StepCause.SEND_FAILED);
    }
    if (plan.exists()) {
      planner.shift(plan, initial, budget);
    }
    boolean send = plan.exists() ? plan.sendsAt(0) : informed && planner.maySend(initial);
    if (send && !plan.exists()) {
      planAnew();
    }
    boolean holds = harmless && !doubted && !send && answers() && mode != Mode.SUSPECT;
    mode = holds ? Mode.UNCHECKED : Mode.ADRIFT;
    // The prediction lacks a disturbance, so it cannot show that the exposure ends sooner.
    exposed = Math.max(exposed - 1, 0);
    status = holds && exposed == 0 ? StepStatus.FALLBACK : StepStatus.VIOLATED;
    return send;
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
    transferMode(snapshot, Mode.START);
    transferMode(snapshot, Mode.SOUND);
    transferMode(snapshot, Mode.UNCHECKED);
    transferMode(snapshot, Mode.SUSPECT);
    transferMode(snapshot, Mode.ADRIFT);
    transferMode(snapshot, Mode.MISLED);
    doubted = snapshot.flag(doubted);
    muted = snapshot.flag(muted);
    exposed = snapshot.whole(exposed);
    if (snapshot.flag(status == StepStatus.VIOLATED)) {
      status = StepStatus.VIOLATED;
    } else if (status == StepStatus.VIOLATED) {
      status = StepStatus.FALLBACK;
    }
  }

  private void transferMode(Snapshot snapshot, Mode candidate) {
    if (snapshot.flag(mode == candidate)) {
      mode = candidate;
    }
  }
}
