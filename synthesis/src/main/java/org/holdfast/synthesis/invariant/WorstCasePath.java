package org.holdfast.synthesis.invariant;

import org.holdfast.synthesis.algebra.Algebra;

/**
 * One history of modes and disturbances that carries the error far along a direction, listed from
 * the last step back. It either starts at the origin or repeats a cycle for ever, so each of its
 * points lies in every invariant set.
 */
public final class WorstCasePath {
  /** How the history ends. */
  enum End {
    /** What was left out is negligible. */
    SETTLED,
    /** It was cut off while it still mattered. */
    CUT_OFF,
    /** It grows without limit. */
    DIVERGED
  }

  final int[] modes;

  /** The step that follows the last; equal to the length where the path starts at the origin. */
  final int cycle;

  /** The direction along which each step's disturbance counts, over all turns of the cycle. */
  final double[][] directions;

  /** The error after each step, and before the earliest. */
  final double[][] points;

  final End end;
  private final double value;

  WorstCasePath(
      int[] modes, int cycle, double[][] directions, double[][] points, End end, double[] along) {
    this.modes = modes;
    this.cycle = cycle;
    this.directions = directions;
    this.points = points;
    this.end = end;
    value = Algebra.dot(along, points[0]);
  }

  /** Modes with no points, which can only be replayed. */
  static WorstCasePath repeating(int... modes) {
    double[][] none = new double[1][0];
    return new WorstCasePath(modes, modes.length, none, none, End.CUT_OFF, none[0]);
  }

  /** How far the error gets along the direction. */
  public double value() {
    return value;
  }

  /** The error at the end. */
  public double[] point() {
    return points[0].clone();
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
