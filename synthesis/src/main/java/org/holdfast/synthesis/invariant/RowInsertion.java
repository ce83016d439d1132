package org.holdfast.synthesis.invariant;

import static org.holdfast.synthesis.core.SynthesisTolerances.FADED;
import static org.holdfast.synthesis.core.SynthesisTolerances.LP_NOISE;

import java.util.ArrayList;
import java.util.List;
import org.holdfast.synthesis.algebra.Algebra;

/**
 * Adds rows to a polytope where they tighten its targets most. A row's image F_i'g is added where
 * the row's weight on the targets, times what the image would cut off, passes a threshold.
 */
final class RowInsertion {
  /** The part of its bound that a row's image is taken to cut off at most, and further on. */
  private static final double GAP = 0.3;

  private static final double LIKELY_GAP = 0.02;
  private static final int LONGEST_WAIT = 60;

  private final Runnable check;
  private double threshold = Double.POSITIVE_INFINITY;

  RowInsertion(Runnable check) {
    this.check = check;
  }

  /** Adds up to so many rows, and at least half as many unless none is worth anything. */
  void add(InvariantPolytope polytope, RowSensitivity sensitivity, int wanted) {
    int before = polytope.size();
    int[] order = sensitivity.rising();
    int heaviest = order[order.length - 1];
    threshold = Math.min(4 * threshold, GAP * sensitivity.whole(heaviest));
    while (polytope.size() < before + (wanted + 1) / 2 && threshold > FADED) {
      threshold /= 2;
      for (int k = order.length - 1; k >= 0; k--) {
        if (GAP * sensitivity.whole(order[k]) > threshold) {
          extend(polytope, order[k], sensitivity.of(order[k]), before + wanted);
        }
      }
    }
  }

  /**
   * Follows a row's images, and adds them as far as they earn the threshold each. An image may cut
   * off nothing until a later one is added, so a few that gain nothing are passed over.
   */
  private void extend(InvariantPolytope polytope, int first, double firstWeight, int end) {
    InvariantPolytope.Facet row = polytope.get(first);
    List<InvariantPolytope.Facet> waiting = new ArrayList<>();
    double weight = firstWeight;
    double gain = 0;
    while (polytope.size() + waiting.size() < end) {
      check.run();
      int mode = polytope.worstMode(row);
      double[] image = polytope.system.pullBack(mode, row.normal());
      double length = Algebra.length(image);
      if (length == 0) {
        return;
      }
      Multipliers known = row.certificates()[mode];
      if (waiting.isEmpty() && known.isSingleRow()) {
        return;
      }
      row = polytope.row(Algebra.times(1 / length, image));
      double support = polytope.support(row.normal(), known);
      weight *= length;
      gain += weight * Math.max(0, support - polytope.solve(row) - LP_NOISE * support);
      waiting.add(row);
      if (gain > threshold * waiting.size()) {
        polytope.addChain(waiting);
        waiting.clear();
        gain = 0;
      } else if (LIKELY_GAP * weight * support < threshold * waiting.size()
          || waiting.size() >= LONGEST_WAIT) {
        return;
      }
    }
  }
}
