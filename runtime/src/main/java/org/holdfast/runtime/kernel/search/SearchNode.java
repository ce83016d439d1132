package org.holdfast.runtime.kernel.search;

import org.holdfast.runtime.kernel.qp.ActiveSet;

/** A schedule that is decided up to a send, or only at a first step that holds. */
final class SearchNode {
  /** A lower bound for each length of the node's interval; infinite once dealt with. */
  final double[] children;

  /** The rows that were active at the node's optimum, to start its children from. */
  final int[] active;

  /** Their multipliers, where the tube grows; else empty. */
  final double[] weights;

  /** The holds before the node on which all that is proved below it rests. */
  final int[] reason;

  /**
   * Where the tube grows, for each child: the sends that all its completions worth trying begin
   * with, as bits from the child's own on; or 0, where only that one is known.
   */
  final int[] agreed;

  int activeRows;
  int step;

  // The rule's state, the age and the prices paid, after that step.
  int traffic;
  int age;
  double paid;

  /** The bound that the node had from its parent. */
  double inherited;

  SearchNode(int longestInterval, int capacity, boolean keepsWeights, int words) {
    weights = new double[keepsWeights ? capacity : 0];
    reason = new int[words];
    children = new double[longestInterval + 1];
    agreed = new int[keepsWeights ? children.length : 0];
    active = new int[capacity];
  }

  /** The length with the least bound; 0, whose bound is infinite, when none is left. */
  int mostPromising() {
    int least = 0;
    for (int length = 1; length < children.length; length++) {
      least = children[length] < children[least] ? length : least;
    }
    return least;
  }

  double bound() {
    return children[mostPromising()];
  }

  void remember(ActiveSet solver) {
    activeRows = 0;
    for (int k = 0; k < solver.size(); k++) {
      add(solver.number(k), solver.weight(k));
    }
  }

  /** Keeps the rows in order: early ones are short, and cheap to take up first. */
  void add(int number, double weight) {
    if (activeRows < active.length) {
      int at = activeRows;
      for (; at > 0 && active[at - 1] > number; at--) {
        active[at] = active[at - 1];
      }
      active[at] = number;
      if (weights.length > 0) {
        System.arraycopy(weights, at, weights, at + 1, activeRows - at);
        weights[at] = weight;
      }
      activeRows++;
    }
  }
}
