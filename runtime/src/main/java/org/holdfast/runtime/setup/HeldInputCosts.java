package org.holdfast.runtime.setup;

import org.holdfast.runtime.kernel.qp.SmallProgram;
import org.holdfast.runtime.kernel.qp.Verdict;
import org.holdfast.runtime.kernel.search.HeldInputCost;
import org.holdfast.runtime.model.Design;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;

/** Builds the cost of the held input, and the program that chooses it under a rigid tube. */
final class HeldInputCosts {
  /** K'SK has the rank of S at most; this share of it on all of e makes the choice unique. */
  private static final double RIDGE = 1e-8;

  private HeldInputCosts() {}

  static HeldInputCost of(Design design, Matrix s) {
    Matrix gain = design.gain();
    Design.RigidTube tube = design.rigidTube();
    double[][] none = new double[0][];
    if (tube == null || Factors.trace(Factors.congruence(s, gain)) == 0) {
      return new HeldInputCost(s.toArray(), none, none, none, null, new double[0]);
    } else if (s.rows() == 1) {
      AxisReach inputs = new AxisReach(tube.input(), true);
      double[] ends = {
        farthest(tube.set(), gain, -1), farthest(tube.set(), gain, 1), inputs.low[0], inputs.high[0]
      };
      return new HeldInputCost(s.toArray(), none, none, none, null, ends);
    }
    Matrix root = Factors.root(s);
    LeastSquaresFit fit = leastError(tube.set(), root.times(gain));
    return new HeldInputCost(
        s.toArray(),
        gain.toArray(),
        fit.pull(root.above(Matrix.zeros(tube.set().dimension(), root.columns()))).toArray(),
        tube.input().a().toArray(),
        fit.within(tube.set().and(tube.input().preimage(gain.times(-1)))),
        new double[0]);
  }

  /** Fits map · e to something, with the least e of those that do. */
  private static LeastSquaresFit leastError(Halfspaces errors, Matrix map) {
    Matrix round = AxisReach.roundingOf(errors);
    double ridge = RIDGE * Factors.trace(Factors.gram(map).times(round));
    return new LeastSquaresFit(map.above(Factors.root(Factors.inverse(round).times(ridge))));
  }

  /** An end of the range of K e, by fitting it to ever farther values. */
  private static double farthest(Halfspaces errors, Matrix gain, int sign) {
    LeastSquaresFit fit = leastError(errors, gain);
    SmallProgram program = fit.within(errors);
    Matrix pull = fit.pull(Matrix.of(1 + errors.dimension(), 1, (i, j) -> i == 0 ? 1 : 0));
    double wanted =
        sign
            * Math.sqrt(
                Factors.congruence(AxisReach.roundingOf(errors), gain.transpose()).get(0, 0));
    double reached = 0;
    do {
      wanted *= 4;
      System.arraycopy(pull.times(new double[] {wanted}), 0, program.mean, 0, errors.dimension());
      reached = program.solve() == Verdict.SOLVED ? gain.times(program.point)[0] : reached;
    } while (reached / wanted > 0.5);
    return reached;
  }
}
