package org.holdfast.synthesis.core;

import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Vec;

/** A bounded convex set, known by its support function. */
@FunctionalInterface
public interface Support {
  /** The set that holds only the origin. */
  Support ORIGIN = direction -> 0;

  /** The largest value of direction · x over the set. The direction is not changed. */
  double along(double[] direction);

  /** Bounds ⊖ this set, row for row, less a hair so that it is inside in exact arithmetic too. */
  default Halfspaces takenFrom(Halfspaces bounds) {
    double[] left = bounds.b().toArray();
    for (int i = 0; i < left.length; i++) {
      double taken = along(bounds.a().row(i));
      left[i] -= taken + 1e-9 * Math.abs(taken) + 1e-10 * Math.abs(left[i]);
    }
    return new Halfspaces(bounds.a(), Vec.of(left));
  }
}
