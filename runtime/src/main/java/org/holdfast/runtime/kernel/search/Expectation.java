package org.holdfast.runtime.kernel.search;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * What the expected objective plans on: the pushes ŵ_i and the aims of a horizon, from the
 * forecast, the bias and the targets. No bound depends on them being right.
 *
 * <p>With G the observer's gain, or the identity, step i expects the residual ρ_i = C ê_i + b, or
 * f_i + b, and the push G ρ_i. Under a delay d the plan is pushed by A^d G ρ_i, and the real state
 * is expected at x̃_i + ê_(i+d) + Σ_(j&lt;d) A^(d-1-j) G ρ_(i+j); the aims take that off. An
 * observer whose reading counts in its own step has G = I here, and an {@link ExpectedError}.
 */
public final class Expectation {
  /** The work of looking one step ahead, however small the plant. */
  private static final int STEP_WORK = 16;

  /** How many steps ahead a forecast or a preview can matter: the horizon, the delay, and 1. */
  public final int rows;

  /** ŵ_i, end to end. */
  final double[] pushes;

  /** What (x̃_i, ũ_i) is priced against, end to end. */
  final double[] aims;

  /** Every ŵ_i lies in this multiple of W. */
  double gauge;

  /** Whether any push or aim differs from 0. */
  boolean isActive;

  /** Null unless an estimate's error is hidden. */
  final @Nullable ExpectedError error;

  private final int states;
  private final int size;
  private final int delay;
  private final Forecast forecast;
  private final Forecast targets;
  private final LastingBias bias;
  private final NearestDisturbance nearest;
  private final SteadyAim steady;

  // E, G, A, A^d G, and the map from the bias to what it hides of the tracked quantity.
  private final double[][] entry;
  private final double[][] gain;
  private final double[][] dynamics;
  private final double[][] delayedGain;
  private final double[][] hidden;

  /** G ρ_i, end to end. */
  private final double[] undelayed;

  private final double[] moved;
  private final double[] lag;
  private final double[] residual;

  /** The disturbance and the target of a steady state. */
  private final double[] request;

  private final double[] drift;
  private final double[] next;

  /** Takes the parts. */
  public Expectation(
      Layout layout,
      int delay,
      double[][] entry,
      double[][] gain,
      double[][] dynamics,
      double[][] delayedGain,
      double[][] hidden,
      Forecast forecast,
      Forecast targets,
      LastingBias bias,
      @Nullable ExpectedError error,
      NearestDisturbance nearest,
      SteadyAim steady) {
    this.delay = delay;
    this.forecast = forecast;
    this.targets = targets;
    this.bias = bias;
    this.error = error;
    this.nearest = nearest;
    this.steady = steady;
    this.entry = entry;
    this.gain = gain;
    this.dynamics = dynamics;
    this.delayedGain = delayedGain;
    this.hidden = hidden;
    states = layout.states;
    size = states + layout.inputs;
    rows = layout.horizon + delay + 1;
    pushes = new double[layout.horizon * states];
    aims = new double[(layout.horizon + 1) * size];
    undelayed = new double[rows * states];
    moved = new double[states];
    lag = new double[states];
    residual = new double[bias.bias.length];
    request = new double[states + targets.width];
    drift = new double[states];
    next = new double[states];
  }

  /** Takes rows of d, end to end, from this step on. Rows past {@link #rows} are not kept. */
  public void setForecast(double[] values, int count) {
    forecast.set(values, count);
  }

  /** The same for the targets, in absolute units less {@code resting}. */
  public void setTargets(double[] values, int count, double[] resting) {
    targets.set(values, count);
    for (int at = 0; at < targets.values.length && count > 0; at++) {
      targets.values[at] -= resting[at % targets.width];
    }
  }

  /** Takes in this step's residual, or its innovation over so many periods of the sensor. */
  public void observe(double[] seen, int gaps, Budget budget) {
    if (error == null) {
      bias.observe(seen);
    } else {
      Dense.apply(entry, forecast.values, 0, moved, 0);
      error.learn(seen, gaps, moved, bias.bias, nearest, budget);
    }
  }

  /** Ends a step. */
  public void advance() {
    Dense.apply(entry, forecast.values, 0, moved, 0);
    bias.advance(moved);
    if (error != null) {
      error.advance(moved, bias.bias);
    }
    forecast.advance();
    targets.advance();
  }

  /** Forgets the bias and the forecast. The targets stay. */
  public void reset() {
    bias.reset();
    if (error != null) {
      error.reset();
    }
    Arrays.fill(forecast.values, 0);
  }

  /** Saves or restores all that outlasts a step. */
  public void transfer(Snapshot snapshot) {
    bias.transfer(snapshot);
    if (error != null) {
      error.transfer(snapshot);
    }
    snapshot.numbers(forecast.values);
    snapshot.numbers(targets.values);
  }

  /** Adds a step's push to the state that begins at {@code at}. */
  void push(int step, double[] path, int at) {
    for (int j = 0; j < states && isActive; j++) {
      path[at + j] += pushes[step * states + j];
    }
  }

  /** Fills the pushes and the aims, and writes the real plant's steady state for the first step. */
  void lookAhead(int horizon, int sinceDue, double[] firstSteadyState, Budget budget) {
    System.arraycopy(bias.lag, 0, lag, 0, states);
    gauge = 0;
    for (int step = 0; step <= horizon + delay; step++) {
      Dense.apply(entry, forecast.values, step * forecast.width, moved, 0);
      expectResidual(step == 0, budget);
      Dense.apply(gain, nearest.point, 0, undelayed, step * states);
      if (step < horizon) {
        Dense.apply(delayedGain, nearest.point, 0, pushes, step * states);
        gauge = nearest.gauge > gauge ? nearest.gauge : gauge;
      }
      if (step >= delay) {
        aim(step, budget);
      }
      if (step == delay) {
        System.arraycopy(steady.pair, 0, firstSteadyState, 0, size);
      }
      bias.carry(lag, moved);
    }
    budget.charge((horizon + delay) * (STEP_WORK + (delay + 6) * states * states));
    if (error != null) {
      error.lookAhead(horizon, sinceDue, undelayed, pushes, aims, budget);
    }
    isActive = false;
    for (int at = 0; at < horizon * states; at++) {
      isActive |= pushes[at] != 0;
    }
    for (int at = 0; at < (horizon + 1) * size; at++) {
      isActive |= aims[at] != 0;
    }
  }

  private void expectResidual(boolean isFirst, Budget budget) {
    boolean changed = isFirst;
    for (int i = 0; i < residual.length; i++) {
      double explained =
          bias.observes() ? Dense.dot(bias.sensor[i], lag, 0) : Dense.dot(bias.sensor[i], moved, 0);
      changed |= residual[i] != explained + bias.bias[i];
      residual[i] = explained + bias.bias[i];
    }
    if (changed) {
      nearest.find(residual, budget);
    }
  }

  private void aim(int step, Budget budget) {
    boolean changed = step == delay;
    for (int i = 0; i < request.length; i++) {
      double value;
      if (i >= states) {
        value =
            targets.values[step * targets.width + i - states]
                - Dense.dot(hidden[i - states], bias.bias, 0);
      } else {
        value =
            bias.observes()
                ? moved[i] + Dense.dot(gain[i], bias.bias, 0)
                : undelayed[step * states + i];
      }
      changed |= request[i] != value;
      request[i] = value;
    }
    if (changed) {
      steady.find(request, budget);
    }
    Arrays.fill(drift, 0);
    for (int earlier = step - delay; earlier < step; earlier++) {
      Dense.apply(dynamics, drift, 0, next, 0);
      for (int i = 0; i < states; i++) {
        drift[i] = next[i] + undelayed[earlier * states + i];
      }
    }
    for (int i = 0; i < size; i++) {
      aims[(step - delay) * size + i] = steady.pair[i] - (i < states ? lag[i] + drift[i] : 0);
    }
  }
}
