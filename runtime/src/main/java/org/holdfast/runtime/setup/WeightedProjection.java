package org.holdfast.runtime.setup;

import org.holdfast.runtime.kernel.qp.SmallProgram;
import org.holdfast.runtime.kernel.qp.Verdict;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.jspecify.annotations.Nullable;

/** Weighted least squares within rows, for the tools that describe a design. */
public final class WeightedProjection {
  /** The weight on y, as a part of the whole, that picks one of equally near points. */
  private static final double TIE = 1e-12;

  private WeightedProjection() {}

  /** The y in a set that minimises (M y - t)'W(M y - t); null where the solver fails. */
  public static double @Nullable [] of(Matrix map, Matrix weight, double[] target, Halfspaces set) {
    Matrix root = Factors.root(weight);
    Matrix rows = root.times(map);
    int size = map.columns();
    double whole = Factors.trace(Factors.gram(rows));
    double small = whole > 0 ? Math.sqrt(TIE * whole) : 1;
    LeastSquaresFit fit = new LeastSquaresFit(rows.above(Matrix.identity(size).times(small)));
    SmallProgram program = fit.within(set);
    double[] mean = fit.pull(root.above(Matrix.zeros(size, target.length))).times(target);
    System.arraycopy(mean, 0, program.mean, 0, size);
    return program.solve() == Verdict.SOLVED ? program.point : null;
  }
}
