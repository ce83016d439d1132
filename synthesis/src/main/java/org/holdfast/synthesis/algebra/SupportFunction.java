package org.holdfast.synthesis.algebra;

/** A bounded convex set, known by its support function. */
@FunctionalInterface
public interface SupportFunction {
  /** The set that holds only the origin. */
  SupportFunction ORIGIN = direction -> 0;

  /** The largest value of direction · x over the set. The direction is not changed. */
  double along(double[] direction);
}
