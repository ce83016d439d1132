package org.holdfast.synthesis.invariant;

import static org.holdfast.synthesis.core.SynthesisTolerances.TIED;

/**
 * A direction as a sum of a polytope's normals with weights λ ≥ 0. The same sum of their bounds
 * limits the support along it, whatever those bounds become.
 *
 * @param shift 1 where two facets make one symmetric row, and otherwise 0
 * @param offset what is added to that limit: 0, or infinity where no sum was found
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Multipliers(int[] facets, double[] weights, int shift, double offset) {
  /** Stands for a failed program: it limits nothing. */
  static final Multipliers NONE =
      new Multipliers(new int[0], new double[0], 0, Double.POSITIVE_INFINITY);

  int terms() {
    return facets.length;
  }

  int row(int term) {
    return facets[term] >> shift;
  }

  boolean uses(int row) {
    for (int k = 0; k < facets.length; k++) {
      if (row(k) == row) {
        return true;
      }
    }
    return false;
  }

  /** Whether the direction is itself one of the normals. */
  boolean isSingleRow() {
    double sum = 0;
    double most = 0;
    for (double weight : weights) {
      sum += weight;
      most = Math.max(most, weight);
    }
    return sum - most <= TIED * most;
  }

  /** Σ λ b. */
  double value(double[] bounds) {
    double sum = offset;
    for (int k = 0; k < facets.length; k++) {
      sum += weights[k] * bounds[facets[k] >> shift];
    }
    return sum;
  }

  /** The same sum after each row has moved to the given place. */
  Multipliers renumbered(int[] place) {
    int[] moved = new int[facets.length];
    for (int k = 0; k < moved.length; k++) {
      moved[k] = (place[row(k)] << shift) + (facets[k] & shift);
    }
    return new Multipliers(moved, weights, shift, offset);
  }
}
