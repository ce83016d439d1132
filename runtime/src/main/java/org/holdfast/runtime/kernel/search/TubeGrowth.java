package org.holdfast.runtime.kernel.search;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.qp.Precision;
import org.jspecify.annotations.Nullable;

/**
 * A growing tube's error along one schedule. p_i = (held input's error, state's error, any {@link
 * HiddenError}) obeys p⁺ = F p + g, where F and the set G of g depend on whether the step sends and
 * whether a reading is due after it. A row c'p_i must therefore give up the margin
 *
 * <pre>Σ_(j&lt;i) h_G(c_j) - c_j'ŵ_j,   c_j = F_(j+1)' ⋯ F_(i-1)' c,</pre>
 *
 * and what p_0 adds. That takes a sweep for each row. Most rows are cleared more cheaply: where
 * h_G(c)² ≤ c'Σc and ŵ lies in αG, Cauchy and Schwarz bound the sum by (1 + α) √(i c'P_i c), with
 * P⁺ = F P F' + Σ.
 *
 * <p>With an observer and a delay τ, the state's error s and the estimate's error ε obey
 *
 * <pre>
 * s⁺ = A s + B e_u + A^τ w    a send sets e_u = K (s - A^τ ε), plus its rounding
 * ε⁺ = A ε + w                a reading then makes it (I - LC) ε - L v
 * </pre>
 */
public final class TubeGrowth {
  /**
   * The envelope is raised by this part, and by this part of its terms, to err on the safe side.
   */
  private static final double ROUNDING = 1e-6;

  private static final int NONE_KNOWN = Integer.MAX_VALUE;

  private final int states;
  private final int inputs;
  private final int size;
  private final @Nullable Expectation expectation;
  final @Nullable HiddenError hidden;

  /** [reads]: G without the rounding, on p past the input's error. */
  private final Support[] pushes;

  /** What the rounding of a send adds to p a step later; null without levels. */
  private final @Nullable Support rounding;

  /** The same at once, for each input. */
  private final double[] halfGaps;

  /** From a direction on the input's error at a send to one on the rest of p. */
  private final double[][] backGain;

  // [kind of step]: the rows of F, those of F', and Σ.
  private final double[][][] forward;
  private final double[][][] backward;
  private final double[][] spreads;

  /** [i % 2]: P_i, for {@link #knownSteps} and the step before. Rows are cleared step by step. */
  private final double[][][] envelopes;

  /**
   * Likewise -Σ F ⋯ F ŵ_j. Beside a hidden error ŵ lies in no known set, and is counted exactly.
   */
  private final double[][] means;

  private int knownSteps;
  private final double[] product;
  private final double[] direction;
  private final double[] earlier;

  /** Keeps the tables. A step's kind is 1 if it sends, plus 2 if a reading is due after it. */
  public TubeGrowth(
      Layout layout,
      double[][][] forward,
      double[][][] backward,
      double[][] backGain,
      double[][] spreads,
      Support[] pushes,
      @Nullable Support rounding,
      double[] halfGaps,
      @Nullable HiddenError hidden,
      @Nullable Expectation expectation) {
    states = layout.states;
    inputs = layout.inputs;
    size = forward[0].length;
    this.forward = forward;
    this.backward = backward;
    this.backGain = backGain;
    this.spreads = spreads;
    this.pushes = pushes;
    this.rounding = rounding;
    this.halfGaps = halfGaps;
    this.hidden = hidden;
    this.expectation = expectation;
    envelopes = new double[2][size][size];
    means = new double[hidden == null || expectation == null ? 0 : 2][size];
    product = new double[size];
    direction = new double[size];
    earlier = new double[size];
  }

  /** Turns to a step. */
  void turnTo(InitialCondition now) {
    if (hidden != null) {
      hidden.sinceDue = now.sinceDue;
    }
    knownSteps = NONE_KNOWN;
  }

  /** Whether a row can have a margin in the plan's first step. */
  boolean startsUncertain() {
    return hidden != null || rounding != null;
  }

  /** The schedule has changed from this step on. */
  void forgetFrom(int step) {
    knownSteps = knownSteps > step ? NONE_KNOWN : knownSteps;
  }

  /** α. */
  double expectedPart() {
    return expectation == null ? 0 : expectation.gauge;
  }

  private int readsAfter(int step) {
    return hidden != null && hidden.isDue(step + 1) ? 1 : 0;
  }

  /** Writes a row as a direction on p_i, and gives what its own step's rounding adds to it. */
  private double aim(PlanRow row, boolean[] sends) {
    boolean sendsThen = row.step < sends.length && sends[row.step];
    int input = inputs + states;
    double rounded = 0;
    for (int j = 0; j < inputs; j++) {
      direction[j] = row.onWindow[j] + (sendsThen ? 0 : row.onWindow[input + j]);
      if (rounding != null && sendsThen) {
        rounded += halfGaps[j] * Math.abs(row.onWindow[input + j]);
      }
    }
    for (int j = inputs; j < size; j++) {
      direction[j] =
          (j < input ? row.onWindow[j] : row.onError[j - input])
              + (sendsThen ? Dense.dot(backGain[j - inputs], row.onWindow, input) : 0);
    }
    return rounded;
  }

  /** A row's margin. */
  double margin(PlanRow row, boolean[] sends, Budget budget) {
    double sum = aim(row, sends);
    for (int step = row.step - 1; step >= 0; step--) {
      int reads = readsAfter(step);
      sum += pushes[reads].along(direction, inputs);
      if (expectation != null && expectation.isActive) {
        sum -= Dense.inner(expectation.pushes, step * states, direction, inputs, states);
      }
      if (rounding != null && sends[step]) {
        sum += rounding.along(direction, 0);
      }
      Dense.apply(backward[2 * reads + (sends[step] ? 1 : 0)], direction, 0, earlier, 0);
      for (int j = 0; j < size; j++) {
        direction[j] = earlier[j];
      }
    }
    budget.charge(row.step * (size * size + pushes[0].work));
    if (hidden != null) {
      sum += hidden.reach(direction, 1, budget);
      // A row that is as bad as the incumbent's may creep by what the solver tolerates, each step.
      sum += row.step * Precision.TOLERATED * row.size;
    }
    return sum;
  }

  /** How much of the last {@link #margin} a row might do without, were the first ε known. */
  double doubt(Budget budget) {
    if (hidden == null) {
      return 0;
    }
    double along = hidden.reach(direction, 1, budget);
    double against = hidden.reach(direction, -1, budget);
    return along + against;
  }

  /** A number that a row's margin cannot exceed. */
  double envelope(PlanRow row, boolean[] sends, Budget budget) {
    growTo(row.step, sends, budget);
    double sum = aim(row, sends);
    double[][] envelope = envelopes[row.step % 2];
    Dense.apply(envelope, direction, 0, product, 0);
    double square = 0;
    for (int j = 0; j < size; j++) {
      square += direction[j] * (product[j] + ROUNDING * direction[j] * envelope[j][j]);
    }
    budget.charge(size * (size + 4));
    if (means.length > 0) {
      sum += Dense.dot(means[row.step % 2], direction, 0);
    }
    return sum + spread(row.step, square);
  }

  /** The same for a row that has one coefficient, on an entry of p. */
  double envelopeOfEntry(int step, int entry, double coefficient, boolean[] sends, Budget budget) {
    growTo(step, sends, budget);
    double square = (1 + ROUNDING) * envelopes[step % 2][entry][entry];
    double mean = means.length > 0 ? coefficient * means[step % 2][entry] : 0;
    return mean + Math.abs(coefficient) * spread(step, square);
  }

  private double spread(int step, double square) {
    // What the controller sees of a first ε is 0, and rounding may take that below 0.
    return hidden == null
        ? (1 + ROUNDING + expectedPart()) * Math.sqrt(step * square)
        : (1 + ROUNDING) * Math.sqrt((step + 1) * Math.max(square, 0));
  }

  private void growTo(int step, boolean[] sends, Budget budget) {
    if (knownSteps > step + 1) {
      begin();
    }
    while (knownSteps < step) {
      int kind = 2 * readsAfter(knownSteps) + (sends[knownSteps] ? 1 : 0);
      int before = knownSteps % 2;
      if (expectation != null && means.length > 0) {
        double[] mean = means[1 - before];
        Dense.apply(forward[kind], means[before], 0, mean, 0);
        for (int j = 0; j < states; j++) {
          mean[inputs + j] -= expectation.pushes[knownSteps * states + j];
        }
      }
      grow(forward[kind], spreads[kind], envelopes[before], envelopes[1 - before]);
      knownSteps++;
      budget.charge(size * size * (size + 4));
    }
  }

  private void begin() {
    knownSteps = 0;
    for (int i = 0; i < size; i++) {
      if (hidden == null) {
        Arrays.fill(envelopes[0][i], 0);
      } else {
        System.arraycopy(hidden.spreads[hidden.sinceDue], i * size, envelopes[0][i], 0, size);
      }
    }
    if (means.length > 0) {
      Arrays.fill(means[0], 0);
    }
  }

  private void grow(double[][] map, double[] spread, double[][] before, double[][] after) {
    for (int j = 0; j < size; j++) {
      Dense.apply(map, before[j], 0, after[j], 0);
    }
    // P F' is replaced in place: each of its columns is read before F P F' overwrites it.
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        earlier[j] = after[j][i];
      }
      Dense.applyRows(map, Math.min(i / 4 * 4 + 4, size), earlier, 0, product, 0);
      for (int j = 0; j <= i; j++) {
        double entry = product[j] + spread[i * size + j];
        after[i][j] = entry;
        after[j][i] = entry;
      }
    }
  }
}
