package org.holdfast.synthesis.proof;

import org.holdfast.synthesis.exact.Exact;

/** Multipliers for some rows of a set: a suggestion, which {@link Region} checks before use. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record RowWeights(int[] rows, Exact[] multipliers) {
  static final RowWeights EMPTY = new RowWeights(new int[0], new Exact[0]);
}
