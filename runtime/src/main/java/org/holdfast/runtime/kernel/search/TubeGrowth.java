package org.holdfast.runtime.kernel.search;

import org.holdfast.runtime.kernel.Dense;
import org.jspecify.annotations.Nullable;

/**
 * A growing tube's error along one schedule. The pair p_i = (held input's error, state's error)
 * starts at 0 and obeys p⁺ = F p + (0, w), where a send first sets the input's error to K times the
 * state's. A row c'p_i must therefore give up the margin
 *
 * <pre>Σ_(j&lt;i) h_W(c_j) - c_j'ŵ_j,   c_j = the state's part of F_(j+1)' ⋯ F_(i-1)' c.</pre>
 *
 * That takes a sweep for each row. Most rows are cleared more cheaply: where h_W(c)² ≤ c'Σc and ŵ
 * lies in αW, Cauchy and Schwarz bound the sum by (1 + α) √(i c'P_i c), with P⁺ = F P F' + Σ.
 */
public final class TubeGrowth {
  /**
   * The envelope is raised by this part, and by this part of its terms, to err on the safe side.
   */
  private static final double ROUNDING = 1e-6;

  private final int states;
  private final int inputs;
  private final int size;
  private final Support support;
  private final @Nullable Expectation expectation;

  /** K'. */
  private final double[][] backGain;

  // The rows of F, and of F', for a step that holds and for one that sends.
  private final double[][] hold;
  private final double[][] send;
  private final double[][] backHold;
  private final double[][] backSend;

  /** Σ, on the pair. */
  private final double[] spread;

  /** [i]: P_i, for i up to {@link #knownSteps}. */
  private final double[][] envelopes;

  private int knownSteps;
  private final double[] product;
  private final double[] direction;
  private final double[] earlier;

  /** Keeps the tables. */
  public TubeGrowth(
      Layout layout,
      double[][] hold,
      double[][] send,
      double[][] backHold,
      double[][] backSend,
      double[][] backGain,
      double[] spread,
      Support support,
      @Nullable Expectation expectation) {
    states = layout.states;
    inputs = layout.inputs;
    size = states + inputs;
    this.hold = hold;
    this.send = send;
    this.backHold = backHold;
    this.backSend = backSend;
    this.backGain = backGain;
    this.spread = spread;
    this.support = support;
    this.expectation = expectation;
    envelopes = new double[layout.horizon + 1][size * size];
    product = new double[size];
    direction = new double[size];
    earlier = new double[size];
  }

  /** The schedule has changed from this step on. */
  void forgetFrom(int step) {
    knownSteps = Math.min(knownSteps, step);
  }

  /** α. */
  double expectedPart() {
    return expectation == null ? 0 : expectation.gauge;
  }

  /** Writes a row as a direction on the pair p_i. */
  private void aim(PlanRow row, boolean sendsThen) {
    for (int j = 0; j < inputs; j++) {
      direction[j] = row.onWindow[j] + (sendsThen ? 0 : row.onWindow[size + j]);
    }
    for (int j = 0; j < states; j++) {
      direction[inputs + j] =
          row.onWindow[inputs + j] + (sendsThen ? Dense.dot(backGain[j], row.onWindow, size) : 0);
    }
  }

  /** A row's margin. */
  double margin(PlanRow row, boolean[] sends, Budget budget) {
    aim(row, row.step < sends.length && sends[row.step]);
    double sum = 0;
    for (int step = row.step - 1; step >= 0; step--) {
      sum += support.along(direction, inputs);
      if (expectation != null && expectation.isActive) {
        sum -= Dense.inner(expectation.pushes, step * states, direction, inputs, states);
      }
      if (sends[step]) {
        Dense.apply(backSend, direction, 0, earlier, 0);
      } else {
        Dense.apply(backHold, direction, 0, earlier, 0);
      }
      for (int j = 0; j < size; j++) {
        direction[j] = earlier[j];
      }
    }
    budget.charge(row.step * (size * size + support.work));
    return sum;
  }

  /** A number that a row's margin cannot exceed. */
  double envelope(PlanRow row, boolean[] sends, Budget budget) {
    growTo(row.step, sends, budget);
    aim(row, row.step < sends.length && sends[row.step]);
    double[] envelope = envelopes[row.step];
    double square = 0;
    for (int j = 0; j < size; j++) {
      if (direction[j] != 0) {
        square +=
            direction[j]
                * (Dense.inner(envelope, j * size, direction, 0, size)
                    + ROUNDING * direction[j] * envelope[j * (size + 1)]);
        budget.charge(size);
      }
    }
    budget.charge(4 * size);
    return (1 + ROUNDING + expectedPart()) * Math.sqrt(row.step * square);
  }

  /** The same for a row that bounds one entry of the state, per unit of its coefficient. */
  double envelopeOfEntry(int step, int entry, boolean[] sends, Budget budget) {
    growTo(step, sends, budget);
    double square = (1 + ROUNDING) * envelopes[step][(inputs + entry) * (size + 1)];
    return (1 + ROUNDING + expectedPart()) * Math.sqrt(step * square);
  }

  private void growTo(int step, boolean[] sends, Budget budget) {
    while (knownSteps < step) {
      if (sends[knownSteps]) {
        grow(send);
      } else {
        grow(hold);
      }
      budget.charge(2 * size * size * size);
    }
  }

  private void grow(double[][] map) {
    double[] before = envelopes[knownSteps];
    knownSteps++;
    double[] after = envelopes[knownSteps];
    // P F' is written in place: each of its columns is read before F P F' overwrites it.
    for (int j = 0; j < size; j++) {
      Dense.apply(map, before, j * size, after, j * size);
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        product[j] = after[j * size + i];
      }
      for (int j = 0; j <= i; j++) {
        double entry = Dense.dot(map[j], product, 0) + spread[i * size + j];
        after[i * size + j] = entry;
        after[j * size + i] = entry;
      }
    }
  }
}
