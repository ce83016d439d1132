package org.holdfast.synthesis.core;

/** A bounded convex set, known by its support function. */
@FunctionalInterface
public interface Support {
  /** The set that holds only the origin. */
  Support ORIGIN = direction -> 0;

  /** The largest value of direction · x over the set. The direction is not changed. */
  double along(double[] direction);
}
