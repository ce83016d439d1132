package org.holdfast.polytope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.holdfast.polytope.exact.Doubles;
import org.holdfast.polytope.exact.Ratio;
import org.holdfast.polytope.exact.Vector;
import org.holdfast.polytope.geometry.CheckedLp;

/** Moves the rows of a set inwards: by another set, or by as large a ball as fits. */
final class Erosion {
  private Erosion() {}

  static HPolytope of(HPolytope set, ConvexSet other) {
    int n = set.n;
    if (other.support(new double[n]) < 0) {
      return HPolytope.universe(n).using(set.backend);
    }
    ConvexSet by = other instanceof Box box ? box.toHPolytope() : other;
    List<Vector> rows = new ArrayList<>();
    for (Vector row : set.rows) {
      Ratio[] moved = row.entries();
      if (by instanceof Polytope polytope) {
        Vector lowest = Objects.requireNonNull(polytope.lowest(row));
        if (!lowest.isPoint()) {
          return HPolytope.empty(n).using(set.backend);
        }
        moved[0] = row.exactDot(lowest).reduced();
      } else {
        double support = by.support(row.rest(-1));
        if (support == Double.POSITIVE_INFINITY) {
          return HPolytope.empty(n).using(set.backend);
        }
        moved[0] = moved[0].minus(Ratio.meantBy(support)).reduced();
      }
      rows.add(Vector.of(moved));
    }
    return new HPolytope(n, rows, set.backend);
  }

  /** Maximises r subject to a'x + r ‖a‖ ≤ b, for a nonempty set. */
  static Ball largestBall(HPolytope set) {
    int n = set.n;
    List<Vector> lifted =
        set.rows.stream().map(row -> row.append(-Doubles.length(row.rest(1)))).toList();
    Vector top =
        Objects.requireNonNull(
            CheckedLp.over(n + 1, lifted, set.backend).lowest(Vector.unit(n + 2, n + 1).negate()));
    return top.isPoint()
        ? Ball.of(Arrays.copyOf(top.rest(1), n), top.values()[n + 1])
        : Ball.of(set.supportPoint(new double[n]).orElseThrow(), Double.POSITIVE_INFINITY);
  }
}
