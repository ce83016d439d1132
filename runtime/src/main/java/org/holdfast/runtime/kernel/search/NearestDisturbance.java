package org.holdfast.runtime.kernel.search;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.qp.DenseRows;
import org.holdfast.runtime.kernel.qp.SmallProgram;
import org.holdfast.runtime.kernel.qp.Verdict;

/**
 * The point of a set W = G Ξ that is nearest to a given one. Only where ŵ lies in W is each term
 * h_W(c) - c'ŵ of a margin at least 0, which the bounds of open nodes and the envelopes rest on.
 */
public final class NearestDisturbance {
  /** The nearest point. */
  final double[] point;

  /** It lies in this multiple of W. */
  double gauge;

  private final double[][] pull;
  private final double[][] map;
  private final SmallProgram program;

  /** Takes G, the program in ξ, and the map from a point to that program's mean. */
  public NearestDisturbance(double[][] map, SmallProgram program, double[][] pull) {
    this.map = map;
    this.program = program;
    this.pull = pull;
    point = new double[map.length];
  }

  /** Where rounding leaves the answer in doubt, it is 0, which lies in W too. */
  void find(double[] wanted, Budget budget) {
    Dense.apply(pull, wanted, 0, program.mean, 0);
    gauge = 0;
    if (program.solve() == Verdict.SOLVED) {
      Dense.apply(map, program.point, 0, point, 0);
      DenseRows rows = program.rows;
      for (int row = 0; row < rows.count; row++) {
        if (rows.limit[row] > 0 && rows.product[row] > gauge * rows.limit[row]) {
          gauge = rows.product[row] / rows.limit[row];
        }
      }
    } else {
      Arrays.fill(point, 0);
    }
    budget.charge(program.work());
  }
}
