package org.holdfast.runtime.kernel.search;

import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.qp.SmallProgram;
import org.holdfast.runtime.kernel.qp.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * The term ū_s'Sū_s. In a rigid tube a plan that sends may choose ū_s = u_s - K e anew, with e in Ω
 * and ū_s in Ū. With set-points the term belongs to {@link SetPoint}.
 */
public final class HeldInputCost {
  private final double[][] weight;
  private final double[][] gain;

  /** From u_s to the best e, with no row. */
  private final double[][] pull;

  /** The normals of Ū, whose rows end the program. */
  private final double[][] inputRows;

  /** The program in e, where there is a choice among several inputs. */
  private final @Nullable SmallProgram choice;

  /** With one input the choice is an interval: the ends of KΩ, and then those of Ū. Else empty. */
  private final double[] ends;

  private final double[] chosen;
  private double kept;
  private double reached;

  /** Keeps the tables. */
  public HeldInputCost(
      double[][] weight,
      double[][] gain,
      double[][] pull,
      double[][] inputRows,
      @Nullable SmallProgram choice,
      double[] ends) {
    this.ends = ends;
    this.weight = weight;
    this.gain = gain;
    this.pull = pull;
    this.inputRows = inputRows;
    this.choice = choice;
    chosen = new double[weight.length];
  }

  /** A plan with no predecessor has no ū_s. */
  void leaveOut() {
    kept = 0;
    reached = 0;
  }

  /** Takes ū_s as the last plan left it. */
  void keep(InitialCondition now) {
    kept = Dense.quadratic(weight, now.held, 0);
    reached = kept;
  }

  /** Chooses ū_s for plans that send. */
  void choose(InitialCondition now, Budget budget) {
    if (ends.length > 0) {
      double low = Math.max(now.applied[0] - ends[1], ends[2]);
      double high = Math.min(now.applied[0] - ends[0], ends[3]);
      double least = Dense.clip(0, low, high);
      reached = low <= high ? Math.min(kept, least * weight[0][0] * least) : kept;
    }
    if (choice == null || kept == 0) {
      return;
    }
    int first = choice.rows.count - inputRows.length;
    for (int row = 0; row < inputRows.length; row++) {
      choice.rows.move(first + row, -Dense.dot(inputRows[row], now.applied, 0));
    }
    Dense.apply(pull, now.applied, 0, choice.mean, 0);
    if (choice.solve() == Verdict.SOLVED) {
      for (int j = 0; j < chosen.length; j++) {
        chosen[j] = now.applied[j] - Dense.dot(gain[j], choice.point, 0);
      }
      reached = Math.min(kept, Dense.quadratic(weight, chosen, 0));
    }
    budget.charge(choice.work());
  }

  double value(boolean sends) {
    return sends ? reached : kept;
  }
}
