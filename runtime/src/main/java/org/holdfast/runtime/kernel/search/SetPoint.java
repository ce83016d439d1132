package org.holdfast.runtime.kernel.search;

import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.qp.SmallProgram;
import org.holdfast.runtime.kernel.qp.Verdict;

/**
 * The steady state Zθ of the terminal set, and the part of the cost that depends on θ alone: |Gθ -
 * wanted|² = leastOffset + |C (θ - best)|². Under the nominal objective, wanted is the target and
 * the held input. Under the expected one θ is only drawn lightly to the last step's aim.
 */
public final class SetPoint {
  /** Zx stacked on Zu. */
  final double[][] basis;

  /** Whether the stage cost is about Zθ. */
  final boolean isPriced;

  /** Z where it is, and 0 where it is not. */
  final double[][] priced;

  double leastOffset;

  /** C. */
  private final double[][] root;

  /** From what is wanted to the best θ. */
  private final double[][] pull;

  /** The least offset is this quadratic form's value at what is wanted, by its root. */
  private final double[][] unreachable;

  /** The θ that the terminal set allows at rest; its mean is the best θ. */
  private final SmallProgram admissible;

  private final double[] wanted;
  private final double[] distance;

  /** Keeps the tables. */
  public SetPoint(
      double[][] basis,
      double[][] priced,
      double[][] root,
      double[][] pull,
      double[][] unreachable,
      boolean isPriced,
      SmallProgram admissible) {
    this.basis = basis;
    this.priced = priced;
    this.root = root;
    this.pull = pull;
    this.unreachable = unreachable;
    this.isPriced = isPriced;
    this.admissible = admissible;
    wanted = new double[pull[0].length];
    distance = new double[root.length];
  }

  /** Takes in this step's target, drawn in by a factor, and the held input. */
  void aim(double[] target, double kept, double[] held) {
    for (int i = 0; i < target.length; i++) {
      wanted[i] = kept * target[i];
    }
    System.arraycopy(held, 0, wanted, target.length, held.length);
    aimAt(wanted, 0);
    leastOffset = 0;
    for (int i = 0; i < unreachable.length; i++) {
      double miss = Dense.dot(unreachable[i], wanted, 0);
      leastOffset += miss * miss;
    }
  }

  void aimAt(double[] values, int at) {
    Dense.apply(pull, values, at, admissible.mean, 0);
  }

  /** Writes [C, C best; 0, 0]. */
  void writeTriangle(double[] triangle) {
    int size = root.length;
    for (int i = 0; i < size; i++) {
      System.arraycopy(root[i], 0, triangle, i * (size + 1), size);
      triangle[i * (size + 1) + size] = Dense.dot(root[i], admissible.mean, 0);
    }
    triangle[triangle.length - 1] = 0;
  }

  /** The cost of the θ at the head of a trajectory. */
  double cost(double[] path) {
    for (int j = 0; j < distance.length; j++) {
      distance[j] = path[j] - admissible.mean[j];
    }
    double sum = leastOffset;
    for (int i = 0; i < root.length; i++) {
      double part = Dense.dot(root[i], distance, 0);
      sum += part * part;
    }
    return sum;
  }

  /** The least cost of any admissible θ, below which no plan can be. */
  double leastCost(Budget budget) {
    boolean solved = admissible.solve() == Verdict.SOLVED;
    budget.charge(admissible.work());
    return solved ? cost(admissible.point) : leastOffset;
  }
}
