package org.holdfast.workbench.identify;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.model.Matrix;

/**
 * The least s for which some start and some errors with |w|, |v| ≤ s explain a log under
 *
 * <pre>x⁺ = A x + push + E w,   reading = C x + v.</pre>
 *
 * That is a linear program. It is solved by a primal-dual interior-point method, whose Newton step
 * is one sweep of a smoother in square-root form, so the time is linear in the steps. Each iterate
 * explains the log, so the answer errs towards too large an s.
 */
final class ErrorProgram {
  /** The gap, as a part of s, at which it stops. */
  private static final double GAP = 1e-4;

  /** The part of the gap that an iteration aims at, and of the way to the boundary that it goes. */
  private static final double CENTRING = 0.15;

  private static final double STRIDE = 0.98;
  private static final int MOST_ITERATIONS = 120;

  /** A pivot below this part of the largest is rounding. */
  private static final double UNSEEN = 1e-11;

  private final double[][] a;
  private final double[][] e;
  private final double[][] c;
  private final int states;
  private final int pushes;

  /** The errors of a step: w, and then v. */
  private final int width;

  private final int steps;

  /** The errors, step after step. A missing reading has none, which NaN marks. */
  final double[] errors;

  /** Their largest size. */
  final double factor;

  /**
   * Solves it. A must be stable.
   *
   * @param known [step]: the push
   * @param readings [step]: NaN for each that is missing
   */
  ErrorProgram(Matrix a, Matrix e, Matrix c, double[][] known, double[][] readings) {
    this.a = a.toArray();
    this.e = e.toArray();
    this.c = c.toArray();
    states = a.rows();
    pushes = e.columns();
    width = pushes + c.rows();
    steps = readings.length;
    errors = new double[steps * width];
    double[] state = new double[states];
    for (int step = 0; step < steps; step++) {
      for (int i = pushes; i < width; i++) {
        errors[step * width + i] =
            readings[step][i - pushes] - Dense.dot(this.c[i - pushes], state, 0);
      }
      state = a.times(state);
      Dense.addScaled(state, 1, known[step], states);
    }
    startFromLeastSquares();
    if (largest() > 0) {
      descend();
    }
    factor = largest();
  }

  private double largest() {
    return Arrays.stream(errors).filter(Double::isFinite).map(Math::abs).max().orElse(0);
  }

  private void startFromLeastSquares() {
    double[] weights = Arrays.stream(errors).map(it -> Double.isNaN(it) ? 0 : 1).toArray();
    double[] slopes = Arrays.stream(errors).map(it -> Double.isNaN(it) ? 0 : it).toArray();
    Dense.addScaled(errors, 1, smooth(weights, new double[][] {slopes})[0], errors.length);
  }

  /**
   * Each error has the slacks s - e and s + e, with the multipliers {@code high} and {@code low}.
   */
  private void descend() {
    int size = errors.length;
    int[] present = IntStream.range(0, size).filter(i -> !Double.isNaN(errors[i])).toArray();
    double s = 1.5 * largest();
    double[] high = new double[size];
    Arrays.fill(high, 0.5 / present.length);
    double[] low = high.clone();
    double[] weights = new double[size];
    double[][] slopes = new double[2][size];
    double[] toHigh = new double[size];
    double[] toLow = new double[size];
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double gap = 0;
      for (int i : present) {
        gap += high[i] * (s - errors[i]) + low[i] * (s + errors[i]);
      }
      if (!(gap > GAP * s)) {
        return;
      }
      double aim = CENTRING * gap / (2 * present.length);
      double slope = 1;
      for (int i : present) {
        double above = s - errors[i];
        double below = s + errors[i];
        weights[i] = high[i] / above + low[i] / below;
        slopes[0][i] = aim / above - aim / below;
        slopes[1][i] = low[i] / below - high[i] / above;
        slope -= aim / above + aim / below;
      }
      // The errors' move where s stays, and what they add for each unit of its move.
      double[][] moves = smooth(weights, slopes);
      double curvature = 0;
      for (int i : present) {
        double with = moves[1][i];
        curvature += high[i] / (s - errors[i]) * (1 - with) * (1 - with);
        curvature += low[i] / (s + errors[i]) * (1 + with) * (1 + with);
        slope += slopes[1][i] * moves[0][i];
      }
      double change = -slope / curvature;
      Dense.addScaled(moves[0], change, moves[1], size);
      double primal = STRIDE;
      double dual = STRIDE;
      for (int i : present) {
        double above = (change - moves[0][i]) / (s - errors[i]);
        double below = (change + moves[0][i]) / (s + errors[i]);
        toHigh[i] = aim / (s - errors[i]) - high[i] * (1 + above);
        toLow[i] = aim / (s + errors[i]) - low[i] * (1 + below);
        primal = Math.max(primal, -Math.min(above, below));
        dual = Math.max(dual, -Math.min(toHigh[i] / high[i], toLow[i] / low[i]));
      }
      if (!Double.isFinite(primal + dual)) {
        return;
      }
      s += STRIDE / primal * change;
      Dense.addScaled(errors, STRIDE / primal, moves[0], size);
      Dense.addScaled(high, STRIDE / dual, toHigh, size);
      Dense.addScaled(low, STRIDE / dual, toLow, size);
    }
  }

  /**
   * For each list of slopes, the change d of the errors that the plant allows and that has the
   * least Σ weight d² / 2 + slope d.
   */
  private double[][] smooth(double[] weights, double[][] slopes) {
    int unknowns = pushes + states;
    int size = unknowns + slopes.length;
    int height = width + states;
    // Rows on (w, x, right-hand sides). Those on x alone are the cost from a step on.
    double[] triangle = new double[size * size];
    double[] columns = new double[size * height];
    double[] laws = new double[steps * pushes * size];
    for (int step = steps - 1; step >= 0; step--) {
      Arrays.fill(columns, 0);
      for (int i = 0; i < width; i++) {
        double root = Math.sqrt(weights[step * width + i]);
        for (int j = 0; j < size && root > 0; j++) {
          columns[j * height + i] =
              j >= unknowns
                  ? -slopes[j - unknowns][step * width + i] / root
                  : i < pushes
                      ? (i == j ? root : 0)
                      : j < pushes ? 0 : -root * c[i - pushes][j - pushes];
        }
      }
      for (int i = 0; i < states; i++) {
        int row = (pushes + i) * size;
        for (int j = 0; j < size; j++) {
          double sum = j >= unknowns ? triangle[row + j] : 0;
          for (int k = i; k < states && j < unknowns; k++) {
            sum += triangle[row + pushes + k] * (j < pushes ? e[k][j] : a[k][j - pushes]);
          }
          columns[j * height + width + i] = sum;
        }
      }
      Arrays.fill(triangle, 0);
      Dense.absorb(triangle, size, columns, height);
      System.arraycopy(triangle, 0, laws, step * pushes * size, pushes * size);
    }
    double[][] moves = new double[slopes.length][];
    Arrays.setAll(moves, side -> follow(triangle, laws, size, unknowns + side));
    return moves;
  }

  /** Runs forwards from the best start, for the right-hand side in one column. */
  private double[] follow(double[] first, double[] laws, int size, int side) {
    double[] move = new double[errors.length];
    double[] unknowns = new double[pushes + states];
    double[] next = new double[states];
    substitute(first, 0, size, side, unknowns, pushes, unknowns.length);
    for (int step = 0; step < steps; step++) {
      substitute(laws, step * pushes * size, size, side, unknowns, 0, pushes);
      System.arraycopy(unknowns, 0, move, step * width, pushes);
      for (int i = pushes; i < width; i++) {
        move[step * width + i] = -Dense.dot(c[i - pushes], unknowns, pushes);
      }
      for (int i = 0; i < states; i++) {
        next[i] = Dense.dot(a[i], unknowns, pushes) + Dense.dot(e[i], unknowns, 0);
      }
      System.arraycopy(next, 0, unknowns, pushes, states);
    }
    return move;
  }

  /** Solves some rows of a triangle. A start that no reading sees is left at 0. */
  private static void substitute(
      double[] rows, int at, int size, int side, double[] unknowns, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      largest = Math.max(largest, Math.abs(rows[at + i * size + i]));
    }
    for (int i = to - 1; i >= from; i--) {
      int row = at + i * size;
      double later = Dense.inner(rows, row + i + 1, unknowns, i + 1, unknowns.length - i - 1);
      boolean isSeen = Math.abs(rows[row + i]) > UNSEEN * largest;
      unknowns[i] = isSeen ? (rows[row + side] - later) / rows[row + i] : 0;
    }
  }
}
