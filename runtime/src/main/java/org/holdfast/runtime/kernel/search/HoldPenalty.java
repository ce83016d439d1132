package org.holdfast.runtime.kernel.search;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.Scratch;

/**
 * What it must cost to hold the input over an interval in which a relaxed optimum y* varies it.
 *
 * <p>Any feasible y costs at least V* + J(y - y*), and J is a sum over steps. Over an interval of L
 * steps, y - y* must undo the jumps j_i = u*_(i+1) - u*_i. The least part of J that does so, from
 * any state and input, is penalty = j' F_L j. The penalties of disjoint intervals add up.
 */
public final class HoldPenalty {
  private final Layout layout;

  /** [L]: the lower triangle of F_L, row by row, with doubled off-diagonal entries. */
  private final double[][] forms;

  /** Longer intervals than this are bounded by their parts. */
  private final int exact;

  /** At step · exact + L - 1, for the lengths up to {@code known[step]}. */
  @Scratch(Scratch.Task.BOUNDING)
  private final double[] penalties;

  private final int[] known;

  @Scratch(Scratch.Task.BOUNDING)
  private final double[] jumps;

  /** Keeps the forms. */
  public HoldPenalty(Layout layout, double[][] forms) {
    this.layout = layout;
    this.forms = forms;
    exact = forms.length - 1;
    penalties = new double[layout.horizon * exact];
    known = new int[layout.horizon];
    jumps = new double[layout.horizon * layout.inputs];
  }

  /** Turns to a relaxed optimum, from a step on. */
  void measure(double[] path, int from, int horizon) {
    int m = layout.inputs;
    for (int j = 0; j < m; j++) {
      for (int step = from; step + 1 < horizon; step++) {
        jumps[step * m + j] = path[layout.input(step + 1) + j] - path[layout.input(step) + j];
      }
    }
    Arrays.fill(known, 1);
  }

  /** No penalty at all, for when there is no relaxed optimum to measure. */
  void clear() {
    Arrays.fill(jumps, 0);
    Arrays.fill(known, 1);
  }

  /** The penalty of an interval. It does not fall as the interval grows. */
  double of(int step, int length, Budget budget) {
    double sum = 0;
    int first = step;
    int left = length;
    while (left > exact) {
      sum += within(first, exact, budget);
      first += exact;
      left -= exact;
    }
    return sum + within(first, left, budget);
  }

  private double within(int step, int length, Budget budget) {
    if (length == 1) {
      return 0;
    }
    int at = step * exact - 1;
    while (known[step] < length) {
      int next = known[step] + 1;
      double own = evaluate(forms[next], step * layout.inputs, (next - 1) * layout.inputs, budget);
      double shorter = next == 2 ? 0 : penalties[at + next - 1];
      penalties[at + next] = own > shorter ? own : shorter;
      known[step] = next;
    }
    return penalties[at + length];
  }

  private double evaluate(double[] form, int first, int size, Budget budget) {
    double sum = 0;
    int at = 0;
    for (int i = 0; i < size; i++) {
      sum += jumps[first + i] * Dense.inner(form, at, jumps, first, i + 1);
      at += i + 1;
    }
    budget.charge(at + size);
    return sum;
  }
}
