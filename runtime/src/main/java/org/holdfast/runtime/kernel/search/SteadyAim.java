package org.holdfast.runtime.kernel.search;

import java.util.Arrays;
import org.holdfast.runtime.kernel.Dense;
import org.holdfast.runtime.kernel.qp.SmallProgram;
import org.holdfast.runtime.kernel.qp.Verdict;

/**
 * The steady state of x = A x + B u + w that meets a target, or comes nearest inside the real
 * bounds; of several, the cheapest. It is rest · w + N φ, where N spans the undisturbed ones.
 */
public final class SteadyAim {
  /** How often a w that leaves no steady state within the bounds is halved; then it counts as 0. */
  private static final int HALVINGS = 8;

  /** (x_s, u_s). */
  final double[] pair;

  private final double[][] rest;
  private final double[][] basis;

  // The maps from w and from the target to the best φ.
  private final double[][] fromDisturbance;
  private final double[][] fromTarget;

  /** The real rows at rest · w, as a map of w. */
  private final double[][] taken;

  private final SmallProgram program;
  private final TargetRange range;

  /** Keeps the tables. */
  public SteadyAim(
      double[][] rest,
      double[][] basis,
      double[][] fromDisturbance,
      double[][] fromTarget,
      double[][] taken,
      SmallProgram program,
      TargetRange range) {
    this.rest = rest;
    this.basis = basis;
    this.fromDisturbance = fromDisturbance;
    this.fromTarget = fromTarget;
    this.taken = taken;
    this.program = program;
    this.range = range;
    pair = new double[rest.length];
  }

  /** Takes w, followed by the target. */
  void find(double[] given, Budget budget) {
    int at = rest[0].length;
    double kept = range.kept(given, at);
    double part = 1;
    for (int tries = 0; tries <= HALVINGS + 1; tries++) {
      for (int j = 0; j < fromTarget.length; j++) {
        program.mean[j] =
            part * Dense.dot(fromDisturbance[j], given, 0)
                + kept * Dense.dot(fromTarget[j], given, at);
      }
      for (int row = 0; row < taken.length; row++) {
        program.rows.move(row, -part * Dense.dot(taken[row], given, 0));
      }
      Verdict verdict = program.solve();
      budget.charge(program.work() + at * (taken.length + pair.length));
      if (verdict == Verdict.SOLVED) {
        for (int i = 0; i < pair.length; i++) {
          pair[i] = part * Dense.dot(rest[i], given, 0) + Dense.dot(basis[i], program.point, 0);
        }
        return;
      }
      part = tries < HALVINGS ? part / 2 : 0;
    }
    Arrays.fill(pair, 0);
  }
}
