package org.holdfast.polytope;

/** A seeded stream of independent points, uniform on a set. It belongs to one thread. */
public interface Sampler {
  /** The next point, in a new array. */
  double[] next();
}
