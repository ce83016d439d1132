package org.holdfast.runtime.setup;

import org.holdfast.runtime.kernel.qp.SmallProgram;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;

/** The problem min |M y - t|² within rows, where M has independent columns. */
final class LeastSquaresFit {
  private final Matrix rows;

  /** R'⁻¹, where R'R = M'M. */
  private final Matrix root;

  LeastSquaresFit(Matrix rows) {
    this.rows = rows;
    root = Factors.inverseTransposed(Factors.triangle(rows));
  }

  /** The best y with no row is this map of s, where t = wanted · s. */
  Matrix pull(Matrix wanted) {
    return root.transpose().times(root.times(rows.transpose()).times(wanted));
  }

  /** The program within a set; its caller fills in the mean. */
  SmallProgram within(Halfspaces set) {
    return new SmallProgram(root.toArray(), RowTables.dense(set));
  }
}
