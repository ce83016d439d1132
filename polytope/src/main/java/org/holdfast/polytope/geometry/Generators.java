package org.holdfast.polytope.geometry;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.holdfast.polytope.exact.Integers;
import org.holdfast.polytope.exact.Vector;
import org.jspecify.annotations.Nullable;

/** Operations on lists of points and directions. */
public final class Generators {
  private static final int FEW_PAIRS = 50_000;

  private Generators() {}

  /** {@link Oracle#lowest} for the set that the generators span. */
  public static @Nullable Vector lowest(List<Vector> generators, Vector row) {
    Vector best = null;
    double bestSlack = 0;
    double bestError = 0;
    Vector falling = null;
    for (Vector generator : generators) {
      if (!generator.isPoint()) {
        falling = falling == null && row.sign(generator) < 0 ? generator : falling;
        continue;
      }
      double slack = 0;
      double size = row.isTame() && generator.isTame() ? 0 : Double.POSITIVE_INFINITY;
      for (int j = 0; j < row.length(); j++) {
        double term = row.values()[j] * generator.values()[j];
        slack += term;
        size += Math.abs(term);
      }
      double error = size * (row.length() + 6) * 0x1p-52;
      if (best == null
          || (Math.abs(slack - bestSlack) > error + bestError
              ? slack < bestSlack
              : row.exactDot(generator).minus(row.exactDot(best)).signum() < 0)) {
        best = generator;
        bestSlack = slack;
        bestError = error;
      }
    }
    return best != null && falling != null ? falling : best;
  }

  /** Generators of the Minkowski sum of two nonempty sets; some may be redundant. */
  public static List<Vector> sum(int n, List<Vector> first, List<Vector> second) {
    long pairs = (long) first.size() * second.size();
    if (pairs > FEW_PAIRS && (n <= 4 || pairs > Limits.elements(n))) {
      Limits.check(n <= 4 ? 0 : pairs, n, "sums of two vertices");
      return discover(
          n,
          row -> {
            Vector one = Objects.requireNonNull(lowest(first, row));
            Vector other = Objects.requireNonNull(lowest(second, row));
            return !one.isPoint() ? one : !other.isPoint() ? other : Affine.add(one, other);
          });
    }
    List<Vector> sums = new ArrayList<>();
    for (Vector one : first) {
      if (one.isPoint()) {
        second.stream().filter(Vector::isPoint).forEach(other -> sums.add(Affine.add(one, other)));
      } else {
        sums.add(one);
      }
    }
    second.stream().filter(other -> !other.isPoint()).forEach(sums::add);
    return sums;
  }

  /**
   * Generators of a nonempty set known only by its oracle: grows a hull until the oracle confirms
   * each of its facets. The work depends on the result's size, not on what lies behind the oracle.
   */
  static List<Vector> discover(int n, Oracle oracle) {
    List<Vector> found = new ArrayList<>();
    found.add(Objects.requireNonNull(oracle.lowest(Vector.unit(n + 1, 0))));
    Set<Object> confirmed = new HashSet<>();
    Set<Object> known = new HashSet<>();
    for (int before = 0; before < found.size(); ) {
      before = found.size();
      for (Vector row : Conversion.ofGenerators(n, found).result().all()) {
        Object key = key(row);
        if (!confirmed.contains(key)) {
          Vector lowest = Objects.requireNonNull(oracle.lowest(row));
          if (row.sign(lowest) >= 0) {
            confirmed.add(key);
          } else if (known.add(key(lowest))) {
            found.add(lowest);
          }
        }
      }
      Limits.check(found.size(), n, "vertices");
    }
    return found;
  }

  private static Object key(Vector vector) {
    return List.of(Integers.primitive(vector.integers()));
  }
}
