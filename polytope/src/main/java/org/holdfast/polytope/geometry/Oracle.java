package org.holdfast.polytope.geometry;

import org.holdfast.polytope.exact.Vector;
import org.jspecify.annotations.Nullable;

/** A polyhedron that can be asked, exactly, where a row has the least slack. */
public interface Oracle {
  /**
   * A point at which the row's slack is least, a direction of the set along which it falls without
   * limit, or null if the set is empty.
   */
  @Nullable Vector lowest(Vector row);
}
