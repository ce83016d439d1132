package org.holdfast.runtime.kernel.loop;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the real plant's present state, as a deviation from the operating point, and checks each
 * measurement against what the model expected. A measured state replaces the expectation at once.
 * An output corrects the estimate through the observer's gain.
 *
 * <p>A measured state that jumps by more than the span of its bounds is set aside once, and
 * believed at the next step. A smaller jump cannot be told from a disturbance, and is acted on at
 * once. The first measurement after a gap has nothing to be checked against.
 */
public final class Estimator {
  // What is known of a measured state. An observer's estimate counts as confirmed, if it has one.
  private static final int UNKNOWN = 0;
  private static final int PREDICTED = 1;
  private static final int DISPUTED = 2;
  private static final int MEASURED = 3;
  private static final int CONFIRMED = 4;

  final double[] state;

  /** The last measurement less what was expected of it, as far as it was let in. */
  final double[] residual;

  /** The periods of the sensor that it spans. */
  int gaps = 1;

  /** Null where a reading must come at every step. */
  final @Nullable Cadence cadence;

  final double[] restingState;
  final double[] restingInput;

  private final double[][] a;
  private final double[][] b;
  private final Membership expected;
  private final @Nullable Observer observer;

  /** Null unless plans carry an observer's error. */
  private final @Nullable InnovationTrend trend;

  private final double[] widestJump;

  /** The size of the terms that each entry of the state is the sum of. */
  private final double[] magnitude;

  private final double[] rounding;
  private final double[] next;
  private int knowledge;

  /**
   * For the plant x⁺ = A x + B u about a resting point.
   *
   * @param observer null where the state is measured
   * @param widestJump the residual of each entry beyond which a measured state is wild
   */
  public Estimator(
      double[][] a,
      double[][] b,
      double[] restingState,
      double[] restingInput,
      Membership expected,
      @Nullable Observer observer,
      @Nullable Cadence cadence,
      @Nullable InnovationTrend trend,
      double[] widestJump) {
    this.a = a;
    this.b = b;
    this.restingState = restingState;
    this.restingInput = restingInput;
    this.expected = expected;
    this.observer = observer;
    this.cadence = cadence;
    this.trend = trend;
    this.widestJump = widestJump;
    state = new double[a.length];
    next = new double[a.length];
    magnitude = new double[a.length];
    residual = new double[observer == null ? a.length : observer.sensor.length];
    rounding = new double[residual.length];
  }

  /** Whether {@link #state} says anything about the plant. */
  boolean isInformed() {
    return knowledge != UNKNOWN;
  }

  /** Whether a missing measurement ends the guarantee by itself, as it does an observer's. */
  boolean needsEveryMeasurement() {
    return observer != null;
  }

  /** Whether an observer's error is known to lie in Ψ. */
  boolean isWithinItsBound() {
    return observer == null || observer.isWithinItsBound();
  }

  /** Starts an observer from an estimate; a measured state needs none. */
  void reset(double[] estimate) {
    for (int j = 0; j < state.length; j++) {
      state[j] = estimate[j] - restingState[j];
      magnitude[j] = Math.abs(estimate[j]);
    }
    Arrays.fill(residual, 0);
    knowledge = UNKNOWN;
    if (observer != null) {
      knowledge = observer.replaces ? UNKNOWN : CONFIRMED;
      observer.reset();
    }
    if (cadence != null) {
      cadence.reset();
    }
    if (trend != null) {
      trend.forget();
    }
  }

  /** Moves on by one step under the input that acted in it. */
  void advance(double[] input) {
    for (int i = 0; i < state.length; i++) {
      next[i] = Dense.dot(a[i], state, 0) + Dense.dot(b[i], input, 0);
      magnitude[i] =
          Math.abs(restingState[i])
              + size(a[i], state, restingState)
              + size(b[i], input, restingInput);
    }
    if (observer != null && !observer.correctsAtOnce) {
      observer.addTo(next, residual);
    }
    for (int i = 0; i < state.length; i++) {
      state[i] = LoopTolerances.clamp(next[i]);
    }
  }

  private static double size(double[] row, double[] deviation, double[] rest) {
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      sum += Math.abs(row[j]) * (Math.abs(deviation[j]) + Math.abs(rest[j]));
    }
    return sum;
  }

  /** Past inputs were not those that the estimate was moved on by. */
  void misled() {
    if (observer != null) {
      observer.missed();
    }
  }

  /** Nothing keeps the state within its bounds at this step. */
  void unguarded() {
    if (observer != null) {
      observer.unguarded();
    }
  }

  /**
   * Takes in this step's measurement; one that is missing, wild or unexplained is a reason. One
   * that is not due is ignored, since no margin allows for it.
   */
  Reading take(double @Nullable [] measurement, Reason reason) {
    if (measurement == null
        || !LoopTolerances.allFinite(measurement, residual.length)
        || (cadence != null && !cadence.isDue())) {
      return takeNothing(measurement, reason);
    }
    if (cadence != null) {
      gaps = cadence.receive();
    }
    return observer != null
        ? takeOutput(measurement, observer, reason)
        : takeState(measurement, reason);
  }

  private Reading takeNothing(double @Nullable [] measurement, Reason reason) {
    Arrays.fill(residual, 0);
    if (cadence != null && cadence.excuses()) {
      if (observer != null && cadence.isDue()) {
        observer.lost();
        addToTrend();
      }
      return Reading.EXCUSED;
    }
    reason.setCause(StepCause.MISSING);
    for (int i = residual.length - 1; measurement != null && i >= 0; i--) {
      reason.subject = Double.isFinite(measurement[i]) ? reason.subject : i;
    }
    if (observer != null) {
      observer.missed();
    } else if (knowledge != UNKNOWN) {
      knowledge = knowledge == CONFIRMED || knowledge == PREDICTED ? PREDICTED : DISPUTED;
    }
    return Reading.MISSING;
  }

  /** The work of checking measurements since this was last asked, beyond a step's routine. */
  int takeWork() {
    int work = expected.work;
    expected.work = 0;
    return work;
  }

  /** Whether the next residual is one that the disturbance must explain. */
  boolean expectsMeasurement() {
    return observer != null ? isInformed() : knowledge >= MEASURED;
  }

  /** The bounds of the trend hold only while ε stays in its set. */
  private void addToTrend() {
    if (trend != null && isWithinItsBound()) {
      trend.add(residual);
    } else if (trend != null) {
      trend.forget();
    }
  }

  private Reading check(Reason reason) {
    Reading reading = expected.check(residual, rounding);
    if (reading == Reading.UNEXPLAINED) {
      reason.set(StepCause.UNEXPLAINED, expected.culprit, expected.excess);
    }
    return reading;
  }

  private Reading takeOutput(double[] output, Observer observer, Reason reason) {
    for (int i = 0; i < residual.length; i++) {
      double[] row = observer.sensor[i];
      double deviation = LoopTolerances.clamp(output[i]) - Dense.dot(row, restingState, 0);
      residual[i] = deviation - Dense.dot(row, state, 0);
      rounding[i] = LoopTolerances.ROUNDING * (Math.abs(deviation) + size(row, magnitude, state));
    }
    Reading reading = isInformed() ? check(reason) : Reading.EXPLAINED;
    addToTrend();
    if (trend != null && reading == Reading.EXPLAINED && !trend.isExplained(rounding, reason)) {
      reading = Reading.UNEXPLAINED;
    }
    if (reading == Reading.EXPLAINED) {
      observer.explained();
    } else {
      observer.restrain(residual);
    }
    if (observer.correctsAtOnce) {
      observer.addTo(state, residual);
      knowledge = CONFIRMED;
    }
    return reading;
  }

  private Reading takeState(double[] measured, Reason reason) {
    int jumped = Reason.NOTHING;
    for (int i = 0; i < state.length; i++) {
      next[i] = LoopTolerances.clamp(measured[i]) - restingState[i];
      residual[i] = next[i] - state[i];
      rounding[i] = LoopTolerances.ROUNDING * (Math.abs(next[i]) + magnitude[i]);
      jumped = Math.abs(residual[i]) > widestJump[i] ? i : jumped;
    }
    boolean wild = jumped != Reason.NOTHING;
    boolean checked = knowledge >= MEASURED;
    Reading reading = checked ? check(reason) : Reading.EXPLAINED;
    boolean contradicts = knowledge == CONFIRMED && reading == Reading.UNEXPLAINED;
    if (wild && (contradicts || knowledge == PREDICTED)) {
      knowledge = DISPUTED;
      reason.set(StepCause.WILD, jumped, residual[jumped]);
      return Reading.WILD;
    }
    System.arraycopy(next, 0, state, 0, state.length);
    boolean agrees = checked ? reading != Reading.UNEXPLAINED : !wild;
    knowledge = agrees ? CONFIRMED : MEASURED;
    return reading;
  }

  void transfer(Snapshot snapshot) {
    snapshot.numbers(state);
    snapshot.numbers(residual);
    snapshot.numbers(magnitude);
    knowledge = snapshot.whole(knowledge);
    if (observer != null) {
      observer.transfer(snapshot);
    }
    if (cadence != null) {
      cadence.transfer(snapshot);
    }
    if (trend != null) {
      trend.transfer(snapshot);
    }
  }
}
