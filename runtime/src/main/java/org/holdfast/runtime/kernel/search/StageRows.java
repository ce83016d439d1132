package org.holdfast.runtime.kernel.search;

import org.holdfast.runtime.kernel.qp.Precision;

/**
 * The rows that each step of a plan has, on (u_(i-1), x_i, u_i). They are sorted by when they bind,
 * so that a step scans one stretch: on the state, softly, on state and input, at a send, at a jump.
 */
public final class StageRows {
  // Where each stretch ends.
  final int stateEnd;
  final int softEnd;
  final int stepEnd;
  final int inputEnd;
  final int count;

  /** Whether a recovery may pass a hard row. The actuator's own limits stay. */
  final boolean[] givesWay;

  /** The limits for plans: after a rigid tube's part, and before a growing one's. */
  final double[] limit;

  /** The limits with no tube. */
  final double[] untightened;

  /** The size against which a row's excess is compared with another's. */
  final double[] scale;

  /** 1/√weight for a soft row, and 0 for a hard one. */
  final double[] give;

  /** How far a state that is on a row may be read as beyond it. */
  final double[] leeway;

  private final int[] start;
  private final int[] offset;
  private final double[] coefficient;

  /**
   * Keeps the tables.
   *
   * @param ends where each of the five stretches ends
   * @param start where each row begins among the entries; every row has at least one
   * @param offset for each entry, its place counted from x_i
   */
  public StageRows(
      int[] ends,
      boolean[] givesWay,
      int[] start,
      int[] offset,
      double[] coefficient,
      double[] limit,
      double[] untightened,
      double[] scale,
      double[] give,
      double[] leeway) {
    stateEnd = ends[0];
    softEnd = ends[1];
    stepEnd = ends[2];
    inputEnd = ends[3];
    count = ends[4];
    this.givesWay = givesWay;
    this.start = start;
    this.offset = offset;
    this.coefficient = coefficient;
    this.limit = limit;
    this.untightened = untightened;
    this.scale = scale;
    this.give = give;
    this.leeway = leeway;
  }

  /** A row's value, where x_i begins at {@code at}. */
  double value(int row, double[] path, int at) {
    int entry = start[row];
    int end = start[row + 1];
    // Most rows have one entry, too few to pay for a loop.
    double sum = coefficient[entry] * path[at + offset[entry]];
    entry++;
    for (; entry < end; entry++) {
      sum += coefficient[entry] * path[at + offset[entry]];
    }
    return sum;
  }

  void addTo(double[] window, int row, int at) {
    for (int entry = start[row]; entry < start[row + 1]; entry++) {
      window[at + offset[entry]] += coefficient[entry];
    }
  }

  /** A row's coefficient where it has just one, at the given place; else 0. */
  double coefficientAlone(int row, int place) {
    return start[row + 1] == start[row] + 1 && offset[start[row]] == place
        ? coefficient[start[row]]
        : 0;
  }

  /** Whether a row bounds the input alone, and so is looked at only where a step sends. */
  public boolean isInput(int row) {
    return row >= stepEnd && row < inputEnd;
  }

  double size(int row) {
    return Precision.sizeOf(limit[row], scale[row]);
  }

  int entries(int row) {
    return start[row + 1] - start[row];
  }

  /** The place of a row's first entry, counted from x_i. */
  int firstPlace(int row) {
    return offset[start[row]];
  }

  boolean isSoft(int row) {
    // The first test is constant, and takes the question out of C that has no soft row.
    return softEnd > stateEnd && row >= stateEnd && row < softEnd;
  }

  /** Whether a state keeps the state rows with no tube. */
  boolean contain(double[] state) {
    for (int row = 0; row < stateEnd; row++) {
      if (!(value(row, state, 0) <= untightened[row] + leeway[row])) {
        return false;
      }
    }
    return true;
  }

  /** Σ weight · excess² over the soft rows. */
  double softCost(double[] path, int at) {
    double sum = 0;
    for (int row = stateEnd; row < softEnd; row++) {
      double excess = (value(row, path, at) - limit[row]) / give[row];
      sum += excess > 0 ? excess * excess : 0;
    }
    return sum;
  }
}
