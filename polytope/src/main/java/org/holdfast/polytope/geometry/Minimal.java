package org.holdfast.polytope.geometry;

import java.util.ArrayList;
import java.util.List;
import org.holdfast.polytope.exact.Vector;

/**
 * A description with nothing redundant.
 *
 * @param oneSided facets; or points and rays
 * @param twoSided independent equations; or independent lines
 */
public record Minimal(List<Vector> oneSided, List<Vector> twoSided) {
  /** The one-sided elements, then each two-sided one with both signs. */
  public List<Vector> all() {
    List<Vector> all = new ArrayList<>(oneSided);
    for (Vector both : twoSided) {
      all.add(both);
      all.add(both.negate());
    }
    return all;
  }
}
