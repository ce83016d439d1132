package org.holdfast.polytope.lp;

/**
 * Maximises c'x subject to A x ≤ b, for free variables x, in floating point. This is all that the
 * sets ask of an {@link LpBackend}: they take its basis as a proposal and check it exactly.
 */
public interface LinearProgram {
  /** Adds the row normal'x ≤ bound and returns its number, counted from 0. */
  int addRow(double[] normal, double bound);

  /** Takes a row out of the program or puts it back. It keeps its number. */
  void setEnabled(int row, boolean enabled);

  /**
   * Maximises objective'x. The solver may stop with {@link LpStatus#BELOW_CUTOFF} as soon as the
   * maximum is known to be at most the cutoff, which is the quick way to ask whether a row is
   * redundant.
   */
  LpStatus maximize(double[] objective, double cutoff);

  /** Maximises objective'x. */
  default LpStatus maximize(double[] objective) {
    return maximize(objective, Double.NEGATIVE_INFINITY);
  }

  /**
   * The last maximum: +∞ if unbounded, -∞ if infeasible, NaN after a failure, and an upper bound
   * after a cutoff.
   */
  double value();

  /** The rows on which the last solve ended; at most one per variable. */
  int[] basis();
}
