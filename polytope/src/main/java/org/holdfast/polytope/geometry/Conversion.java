package org.holdfast.polytope.geometry;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holdfast.polytope.exact.Integers;
import org.holdfast.polytope.exact.Role;
import org.holdfast.polytope.exact.Subspace;
import org.holdfast.polytope.exact.Thresholds;
import org.holdfast.polytope.exact.Vector;

/**
 * Rows to generators and generators to rows: by duality, both list the rays of a cone.
 *
 * @param result the other description, with nothing redundant
 * @param incidence for each one-sided element of the result, the inputs that touch it, but for
 *     redundant ones
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Conversion(Minimal result, int[][] incidence) {

  /** The points, rays and lines of a set given by rows; a flat one is converted within its hull. */
  public static Conversion ofRows(int n, List<Vector> rows, List<Vector> equations) {
    if (equations.isEmpty()) {
      return ofRows(n, rows);
    }
    Subspace hull = Subspace.spannedBy(n + 1, equations);
    Conversion within = ofRows(n - hull.rank(), hull.restrict(rows));
    List<BigInteger[]> axes = hull.complement();
    return new Conversion(
        new Minimal(embed(within.result.oneSided(), axes), embed(within.result.twoSided(), axes)),
        within.incidence);
  }

  private static List<Vector> embed(List<Vector> generators, List<BigInteger[]> axes) {
    return generators.stream()
        .map(generator -> Role.GENERATOR.of(Integers.combine(generator.integers(), axes)))
        .toList();
  }

  /** The same for rows that may be taken as they are. */
  static Conversion ofRows(int n, List<Vector> rows) {
    List<Vector> withInfinity = new ArrayList<>(rows);
    withInfinity.add(Vector.unit(n + 1, 0));
    return raysOf(n + 1, withInfinity, Role.GENERATOR, Integer.MAX_VALUE);
  }

  /** The facets and equations of a set given by generators, of which at least one is a point. */
  public static Conversion ofGenerators(int n, List<Vector> generators) {
    return ofGenerators(n, generators, Integer.MAX_VALUE);
  }

  /** The same, but it may stop early where there are more facets than are wanted. */
  public static Conversion ofGenerators(int n, List<Vector> generators, int wanted) {
    Vector first = generators.stream().filter(Vector::isPoint).findFirst().orElseThrow();
    boolean far = isFar(first, generators);
    Conversion cone =
        raysOf(
            n + 1,
            far ? Vector.mapAll(generators, g -> Affine.seenFrom(first, g)) : generators,
            Role.ROW,
            wanted);
    // The face at infinity touches no point and is no facet of the set.
    List<Vector> facets = new ArrayList<>();
    List<int[]> incidence = new ArrayList<>();
    for (int i = 0; i < cone.incidence.length; i++) {
      if (IntStream.of(cone.incidence[i]).anyMatch(touched -> generators.get(touched).isPoint())) {
        Vector facet = cone.result.oneSided().get(i);
        facets.add(far ? Affine.shiftRow(facet, first) : facet);
        incidence.add(cone.incidence[i]);
      }
    }
    List<Vector> equations =
        cone.result.twoSided().stream().map(e -> far ? Affine.shiftRow(e, first) : e).toList();
    return new Conversion(new Minimal(facets, equations), incidence.toArray(int[][]::new));
  }

  /** Whether so much would cancel in doubles that it pays to move the origin first. */
  private static boolean isFar(Vector first, List<Vector> generators) {
    double loss = 1;
    for (int j = 1; j < first.length(); j++) {
      double extent = 0;
      for (Vector other : generators) {
        if (other.isPoint()) {
          extent = Math.max(extent, Math.abs(other.values()[j] - first.values()[j]));
        }
      }
      loss *= extent == 0 ? 1 : Math.max(1, Math.abs(first.values()[j]) / extent);
    }
    return loss > Thresholds.FAR;
  }

  private static Conversion raysOf(int length, List<Vector> rows, Role output, int wanted) {
    if (SizeLimits.startsWithCensus(length - 1)) {
      Census.requireFewRays(wanted, rows, output);
    }
    Subspace span = new Subspace(length);
    List<Integer> start = new ArrayList<>();
    for (int row : startingOrder(length, rows)) {
      if (span.rank() < length && span.add(rows.get(row).integers())) {
        start.add(row);
      }
    }
    if (span.rank() == length) {
      Cone cone = new Cone(rows, start, output, wanted);
      return new Conversion(new Minimal(cone.rays(), List.of()), cone.incidence());
    }
    // The cone holds lines. Setting the dependent columns to zero leaves a pointed one.
    int[] kept = span.pivotColumns();
    int[] back = new int[length];
    Arrays.setAll(back, j -> Math.max(Arrays.binarySearch(kept, j), -1));
    Cone cone =
        new Cone(rows.stream().map(row -> row.select(kept)).toList(), start, output, wanted);
    List<Vector> rays =
        cone.rays().stream().map(r -> output.of(r.select(back).integers())).toList();
    List<Vector> lines = span.complement().stream().map(output::of).toList();
    return new Conversion(new Minimal(rays, lines), cone.incidence());
  }

  /** The extremes of each column first: they span a wide cone, and are seldom redundant. */
  private static int[] startingOrder(int length, List<Vector> rows) {
    int[] extremes = new int[2 * length];
    for (int i = 0; i < rows.size(); i++) {
      double[] row = rows.get(i).values();
      for (int j = 0; j < length; j++) {
        if (row[j] > rows.get(extremes[j]).values()[j]) {
          extremes[j] = i;
        }
        if (row[j] < rows.get(extremes[length + j]).values()[j]) {
          extremes[length + j] = i;
        }
      }
    }
    return IntStream.concat(IntStream.of(extremes).skip(1), IntStream.range(0, rows.size()))
        .toArray();
  }
}
