package org.holdfast.runtime;

import java.time.Duration;
import org.holdfast.runtime.kernel.loop.Loop;
import org.holdfast.runtime.kernel.loop.SavedState;
import org.holdfast.runtime.kernel.loop.StepCause;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.runtime.plan.Lowering;
import org.holdfast.runtime.plan.PlanningModel;
import org.holdfast.runtime.setup.Loops;
import org.jspecify.annotations.Nullable;

/**
 * Decides at each step whether to send, and what.
 *
 * <p>From a feasible start, and while the disturbance stays in its set, the state and the input
 * keep their bounds, however early the search is stopped. The traffic rule, the input bounds and
 * the input's rate hold in any case. All memory is taken at construction; a step allocates nothing.
 *
 * <p>For a design with a lossy link, give this controller to a {@link LinkSender}. Stepped by
 * itself it is the planner alone: it sends within the planner's rule, and each packet must act
 * exactly the link plan's wait plus the greatest delay later.
 */
public final class Controller {
  private static final Start[] STARTS = Start.values();

  final Design design;
  final Loop loop;
  final Decision decision;

  private final SearchOptions options;
  final PlanningModel model;

  /** Set where only a bus may step it, as anything else could break the bus's rule. */
  boolean isOnBus;

  private final int firstSlot;

  /** The rows of a forecast or a preview, on their way to the loop. */
  private final double[] ahead;

  /** The loop in which starts are tried. It is kept, as building one can enumerate vertices. */
  private @Nullable Loop trial;

  private @Nullable Integer identity;

  /** A controller that searches to the optimum, ready for the problem's start. */
  public Controller(Design design) {
    this(design, SearchOptions.DEFAULT);
  }

  /**
   * A controller with a budget. The design is trusted, not proved again.
   *
   * @throws InvalidInputException where the design cannot be run at all
   */
  public Controller(Design design, SearchOptions options) {
    this(design, options, 0);
  }

  Controller(Design design, SearchOptions options, int firstSlot) {
    this.firstSlot = firstSlot;
    this.design = design;
    this.options = options;
    model = Lowering.sound(design);
    loop = Loops.of(design, model, options.budget(), firstSlot);
    decision = new Decision(loop, new Reasons(model.real()), model.real().network().packets());
    ahead = new double[loop.rowsAhead() * Math.max(loads(), model.tracking().c().rows())];
  }

  /**
   * Advances by one step.
   *
   * <p>A measurement that is null or not finite counts as missing. The controller then follows its
   * plan on the model's prediction, and reports {@link Status#VIOLATED} if it had to send blind.
   *
   * @param measurement the state, or the output where the design has an observer
   * @return the decision, in an object that the next step reuses
   * @throws IllegalArgumentException for a measurement of the wrong size; nothing changes then
   */
  public Decision step(double @Nullable [] measurement) {
    requireAlone();
    if (measurement != null) {
      Arguments.requireLength("the measurement", measurement, loop.measurements());
    }
    loop.step(measurement);
    return decision;
  }

  /**
   * Reports, before the next step, that the last step's packet was lost. The guarantee is gone
   * until the controller has sent again, which it does as soon as it can.
   *
   * @throws IllegalStateException where the last step sent nothing
   */
  public void sendFailed() {
    if (!loop.sendFailed()) {
      throw new IllegalStateException("the last step sent nothing that could have failed");
    }
  }

  /**
   * Forbids the next step to send, as while the network is down, or to pass a step that was missed.
   * The traffic rule refills as ever. The plan stands, unless it would send in that step. A link
   * may still repeat an earlier message.
   */
  public void silence() {
    loop.silence();
  }

  /**
   * Reports, before the next step, that the input which acts may not be the planned one, as after a
   * packet that may or may not have left. That step is {@link Status#VIOLATED}. Call it before each
   * step until a later packet has surely acted.
   *
   * @param resend whether to drop the plan too, so that such a packet is sent as soon as can be
   */
  public void doubt(boolean resend) {
    loop.doubt(StepCause.UNHEARD);
    if (resend) {
      loop.dropPlan();
    }
  }

  /**
   * Whether the last step left a plan that keeps the bounds from here on. Once an observer has met
   * a missing or unexplained output, this stays false until enough explained outputs have followed
   * to prove that its error is back within its bound.
   */
  public boolean isGuaranteed() {
    return loop.isGuaranteed();
  }

  /**
   * Sets the target for C x, from the next step on. Any target is safe; one that cannot be reached
   * gives the nearest that can. The first target is the operating point's.
   *
   * @throws IllegalStateException where the design has no set-points
   */
  public void setTarget(double[] target) {
    Arguments.requireFinite("the target", target, targets());
    loop.setTarget(target);
  }

  private int targets() {
    if (model.tracking().c().rows() == 0) {
      throw new IllegalStateException("the design has no set-points; add tracking to its problem");
    }
    return model.tracking().c().rows();
  }

  private int loads() {
    return model.errors().causes().loads().set().dimension();
  }

  /**
   * Gives the targets ahead: one row for the next step, one for the step after it, and so on. The
   * last row holds from then on. Rows beyond the horizon and the delay are dropped, so give them
   * again as they come near.
   *
   * @throws IllegalStateException where the design has no set-points or the nominal objective
   */
  public void setTargets(double[][] rows) {
    requireExpectation("a preview of targets");
    Arguments.requireRows("the targets", rows, targets());
    for (int row = 0; row < Math.min(rows.length, loop.rowsAhead()); row++) {
      Arguments.requireFinite("the target", rows[row], targets());
    }
    loop.setTargets(ahead, layEndToEnd(rows));
  }

  /**
   * Gives the disturbances d to expect, in rows as for {@link #setTargets}. Any forecast is safe:
   * an entry that is not finite counts as 0, and one beyond the disturbance's bounds is cut to
   * them.
   *
   * @throws IllegalStateException where the design has the nominal objective
   */
  public void setForecast(double[][] rows) {
    requireExpectation("a forecast");
    Arguments.requireRows("the forecast", rows, loads());
    loop.setForecast(ahead, layEndToEnd(rows));
  }

  private int layEndToEnd(double[][] rows) {
    int count = Math.min(rows.length, loop.rowsAhead());
    for (int row = 0; row < count; row++) {
      System.arraycopy(rows[row], 0, ahead, row * rows[row].length, rows[row].length);
    }
    return count;
  }

  private void requireExpectation(String what) {
    if (!model.cost().expects()) {
      throw new IllegalStateException(what + " needs a design with objective: expected");
    }
  }

  /** Whether {@link #checkStart(double[])} finds a plan. */
  public boolean canStart(double[] state) {
    return checkStart(state) == Start.FEASIBLE;
  }

  /** Checks a start with the problem's initial input and traffic. Changes nothing. */
  public Start checkStart(double[] state) {
    return checkStart(state, model.real().start().input().toArray(), model.timing().traffic());
  }

  /** Checks a start, given as for {@link #reset(double[], double[], int)}. Changes nothing. */
  public Start checkStart(double[] state, double[] heldInput, int traffic) {
    if (trial == null) {
      trial = Loops.spare(loop, design, model, options.budget(), firstSlot);
    }
    reset(trial, state, heldInput, traffic);
    return STARTS[trial.prepare(state)];
  }

  /**
   * Does ahead of time the one search that may ignore the budget. The first step tries the schedule
   * found here before any other. It keeps to a work budget or a deadline as any later step does,
   * and to a node budget if that schedule is still feasible.
   *
   * @param state the state that is expected at the first step; an observer starts from it
   * @throws IllegalStateException after a step, until the next reset
   */
  public Start prepare(double[] state) {
    Arguments.requireFinite("the state", state, loop.states());
    if (loop.isRunning()) {
      throw new IllegalStateException("the loop has started; reset the controller first");
    }
    return STARTS[loop.prepare(state)];
  }

  /**
   * Warms the JIT compiler by running a spare controller against the model for some steps, from the
   * problem's start. Some tens of thousands suffice. This controller does not change.
   */
  public void warmUp(int steps) {
    WarmUp.run(new Controller(design, options), steps, measurement -> {});
  }

  /**
   * The least deadline that steps after the first overrun by at most a tenth, as measured now on a
   * spare controller from the problem's start, with and without a plan to carry on. Call {@link
   * #warmUp} first. A step near the edge of the feasible region can need more, and pauses of the
   * operating system or the collector come on top. This controller does not change.
   */
  public Duration leastDeadline() {
    return LeastDeadline.of(design, options);
  }

  /** Goes back to the problem's start and the first target. */
  public void reset() {
    requireAlone();
    loop.restart();
  }

  /**
   * Forgets the plan; the next step is a first step. The target stays.
   *
   * @param state the observer's first estimate; where the state is measured, the next step's counts
   * @param heldInput the input that the actuator holds, with no other packet on its way
   * @param traffic the state of the traffic rule; for a bucket, its tokens
   */
  public void reset(double[] state, double[] heldInput, int traffic) {
    requireAlone();
    reset(loop, state, heldInput, traffic);
  }

  private void reset(Loop which, double[] state, double[] heldInput, int traffic) {
    Arguments.requireFinite("the state", state, loop.states());
    Arguments.requireFinite("the held input", heldInput, loop.inputs());
    int states = model.timing().rule().states();
    if (traffic < 0 || traffic >= states) {
      throw new IllegalArgumentException(
          "the traffic state is " + traffic + " but must be from 0 to " + (states - 1));
    }
    if (!which.reset(state, heldInput, traffic)) {
      throw Arguments.outsideItsBounds(heldInput);
    }
  }

  /** All that the next steps depend on, for {@link #restore} in this or another process. */
  public byte[] save() {
    byte[] bytes = new byte[loop.saved.length()];
    loop.save(bytes, identity());
    return bytes;
  }

  /**
   * Goes on exactly where a controller of the same design was saved.
   *
   * @throws IllegalArgumentException for damaged bytes or another design's; nothing changes then
   */
  public void restore(byte[] saved) {
    requireAlone();
    int found = loop.restore(saved, saved.length, identity());
    if (found == SavedState.OTHER_VERSION) {
      found = StatesOfVersion1.restore(saved, identity(), model, loop);
    }
    Arguments.requireIntact(found);
  }

  void requireAlone() {
    if (isOnBus) {
      throw new IllegalStateException("this loop is on a bus; step, reset and restore the bus");
    }
  }

  int identity() {
    if (identity == null) {
      identity = Loops.identity(design);
    }
    return identity;
  }
}
