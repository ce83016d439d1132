package org.holdfast.synthesis.invariant;

import org.holdfast.synthesis.algebra.Algebra;

/**
 * One history of modes and disturbances that carries the error far along a direction, listed from
 * the last step back. It either starts at the origin or repeats a cycle for ever, so each of its
 * points lies in every invariant set.
 *
 * @param cycle the step that follows the last; the length where the path starts at the origin
 * @param directions along which each step's disturbance counts, over all turns of the cycle
 * @param points the error after each step, and before the earliest
 * @param value how far the error gets along the direction
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record WorstCasePath(
    int[] modes, int cycle, double[][] directions, double[][] points, End end, double value) {
  /** How the history ends. */
  public enum End {
    /** What was left out is negligible. */
    SETTLED,
    /** It was cut off while it still mattered. */
    CUT_OFF,
    /** It grows without limit. */
    DIVERGED
  }

  /** Modes with no points, which can only be replayed. */
  static WorstCasePath repeating(int... modes) {
    double[][] none = new double[1][0];
    return new WorstCasePath(modes, modes.length, none, none, End.CUT_OFF, 0);
  }

  /** Adds weight times the derivative of the value by each F_i to the matrix of that mode. */
  public void addSlopes(double weight, double[][][] byMode) {
    for (int k = 0; k < modes.length; k++) {
      double[][] slope = byMode[modes[k]];
      for (int row = 0; row < slope.length; row++) {
        Algebra.add(slope[row], weight * directions[k][row], points[k + 1]);
      }
    }
  }

  /** The step before a given one. A path without a cycle repeats its earlier half. */
  int before(int step) {
    return step + 1 < modes.length ? step + 1 : cycle < modes.length ? cycle : modes.length / 2;
  }
}
