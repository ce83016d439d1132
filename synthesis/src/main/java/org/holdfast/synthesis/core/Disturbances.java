package org.holdfast.synthesis.core;

import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;

/** The set E D for a bounded polytope D that holds the origin. Immutable and thread-safe. */
public final class Disturbances implements Support {
  private final Halfspaces set;
  private final Shape shape;
  private final Matrix e;
  private final double[][] channels;

  private Disturbances(Halfspaces set, Shape shape, Matrix e) {
    this.set = set;
    this.shape = shape;
    this.e = e;
    channels = e.transpose().toArray();
  }

  /** E D. */
  public static Disturbances of(Halfspaces set, Matrix e) {
    return new Disturbances(set, Shape.of(set), e);
  }

  /** M E D. */
  public Disturbances mappedBy(Matrix map) {
    return new Disturbances(set, shape, map.times(e));
  }

  /** D, in the form that answers queries. */
  public Shape shape() {
    return shape;
  }

  /** D. */
  public Halfspaces set() {
    return set;
  }

  /** E. */
  public Matrix e() {
    return e;
  }

  @Override
  public double along(double[] direction) {
    return shape.along(Vectors.times(channels, direction));
  }

  /** D_i = W ⊕ AW ⊕ ... ⊕ A^(i-1) W for this set W; the origin for no steps. */
  public Support after(Matrix a, int steps) {
    Matrix back = a.transpose();
    return direction -> {
      double sum = 0;
      double[] pulled = direction;
      for (int i = 0; i < steps; i++) {
        sum += along(pulled);
        pulled = back.times(pulled);
      }
      return sum;
    };
  }
}
