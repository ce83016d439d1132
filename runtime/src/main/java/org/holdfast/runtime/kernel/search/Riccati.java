package org.holdfast.runtime.kernel.search;

import org.holdfast.runtime.kernel.Dense;

/**
 * The Riccati recursion over a schedule's intervals, in square-root form.
 *
 * <p>From the start of an interval in which u is held, the least cost to the end is |F (u, x)|²,
 * with F = [F_uu F_ux; 0 S] upper triangular. So the best input is K x with K = -F_uu⁻¹ F_ux, the
 * input K x + G z with G = F_uu⁻¹ costs |z|² more, and what is left is |S x|². Rows are kept as [G
 * K] above [0 S]. An entry depends only on the schedule after it, so it is stored by the number of
 * steps left, and serves again in later nodes and steps.
 */
public final class Riccati {
  private final int states;
  private final int inputs;
  private final int size;

  /** [L]: the columns of [B_L A_L], which give the state after L steps from (u, x). */
  final double[][] held;

  /** [L]: the triangle whose square is the cost of those L steps. */
  private final double[][] heldCost;

  /** [steps left]: the entry where every step from there on sends. */
  final double[][] open;

  /** [steps left - 1]: the entry of the schedule that was last factorised. */
  final double[][] decided;

  // For each of those: its interval, a number of its own, and that of the entry that it rests on.
  private final int[] lengths;
  private final long[] stamps;
  private final long[] restsOn;
  private long lastStamp;

  private final double[] columns;

  /** Keeps the tables; {@code open} is filled by {@link #extend}. */
  public Riccati(Layout layout, double[][] held, double[][] heldCost, double[][] open) {
    states = layout.states;
    inputs = layout.inputs;
    size = states + inputs;
    this.held = held;
    this.heldCost = heldCost;
    this.open = open;
    decided = new double[layout.horizon][size * size];
    lengths = new int[layout.horizon];
    stamps = new long[layout.horizon];
    restsOn = new long[layout.horizon];
    columns = new double[states * size];
  }

  /**
   * Brings the entries up to date for a schedule in which every step from {@code tail} on sends.
   */
  void factorise(boolean[] sends, int tail, int horizon, Budget budget) {
    int end = tail;
    long below = 0;
    for (int step = tail - 1; step >= 0; step--) {
      if (sends[step] || step == 0) {
        int at = horizon - step - 1;
        if (lengths[at] != end - step || restsOn[at] != below) {
          extend(
              end == tail ? open[horizon - end] : decided[horizon - end - 1],
              end - step,
              decided[at]);
          lastStamp++;
          lengths[at] = end - step;
          stamps[at] = lastStamp;
          restsOn[at] = below;
        }
        // Charged even where it was at hand, so that a restored controller spends as its twin does.
        budget.charge(states * size * size);
        below = stamps[at];
        end = step;
      }
    }
  }

  /** Writes the entry of an interval of the given length, from the entry after it. */
  public void extend(double[] after, int length, double[] into) {
    double[] map = held[length];
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < states; i++) {
        columns[j * states + i] =
            Dense.inner(after, (inputs + i) * (size + 1), map, j * states + i, states - i);
      }
    }
    System.arraycopy(heldCost[length], 0, into, 0, size * size);
    Dense.absorb(into, size, columns, states);
    // From [F_uu F_ux] to [G K], by back substitution.
    for (int i = inputs - 1; i >= 0; i--) {
      int row = i * size;
      double inverse = 1 / into[row + i];
      for (int j = size - 1; j > i; j--) {
        double sum = j < inputs ? 0 : into[row + j];
        for (int k = i + 1; k < inputs && k <= j; k++) {
          sum += into[row + k] * into[k * size + j];
        }
        into[row + j] = -inverse * sum;
      }
      into[row + i] = inverse;
    }
  }

  /** Replaces (u, x) by F (u, x), whose square is the cost from there. */
  void weigh(double[] entry, double[] pair, int at) {
    for (int i = inputs - 1; i >= 0; i--) {
      double explained = Dense.inner(entry, i * size + i + 1, pair, at + i + 1, size - i - 1);
      pair[at + i] = (pair[at + i] - explained) / entry[i * size + i];
    }
    for (int i = inputs; i < size; i++) {
      pair[at + i] = Dense.inner(entry, i * size + i, pair, at + i, size - i);
    }
  }
}
