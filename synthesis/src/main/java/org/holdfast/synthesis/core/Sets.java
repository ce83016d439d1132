package org.holdfast.synthesis.core;

import java.util.stream.DoubleStream;
import org.holdfast.polytope.HPolytope;
import org.holdfast.runtime.model.Halfspaces;
import org.holdfast.runtime.model.Matrix;
import org.holdfast.runtime.model.Vec;

/** Between the model's plain rows and the polytope library. */
public final class Sets {
  private Sets() {}

  /** The same rows as a polytope. */
  public static HPolytope polytope(Halfspaces set) {
    return HPolytope.of(set.dimension(), set.a().toArray(), set.b().toArray());
  }

  /** The same rows in the model's form. */
  public static Halfspaces rows(HPolytope set) {
    return Halfspaces.of(set.dimension(), set.a(), set.b());
  }

  /** The rows of both sets. */
  public static Halfspaces intersection(Halfspaces first, Halfspaces second) {
    int top = first.rows();
    Matrix a =
        Matrix.of(
            top + second.rows(),
            first.dimension(),
            (i, j) -> i < top ? first.a().get(i, j) : second.a().get(i - top, j));
    DoubleStream b =
        DoubleStream.concat(
            DoubleStream.of(first.b().toArray()), DoubleStream.of(second.b().toArray()));
    return new Halfspaces(a, Vec.of(b.toArray()));
  }

  /** {x : M x lies in the set}. */
  public static Halfspaces preimage(Halfspaces set, Matrix map) {
    return new Halfspaces(set.a().times(map), set.b());
  }
}
