package org.holdfast.polytope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holdfast.polytope.RandomSets.any;
import static org.holdfast.polytope.RandomSets.asPoints;
import static org.holdfast.polytope.RandomSets.asRows;
import static org.holdfast.polytope.RandomSets.direction;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.holdfast.polytope.exact.Vector;
import org.holdfast.polytope.lp.LpBackend;

/** Laws of the algebra. They hold exactly, for empty, flat and unbounded sets too. */
class AlgebraTest {
  @Property(tries = 150, seed = "1")
  void addingThenSubtractingReturns(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int n) {
    Random random = new Random(seed);
    Polytope p = any(random, n);
    Polytope q = RandomSets.points(random, n);
    assertThat(p.minkowskiSum(q).minus(q).isSameSet(p)).isTrue();
  }

  @Property(tries = 150, seed = "2")
  void subtractingThenAddingStaysInside(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int n) {
    Random random = new Random(seed);
    Polytope p = any(random, n).image(scaling(n, 5));
    Polytope q = any(random, n);
    assertThat(p.contains(p.minus(q).minkowskiSum(q))).isTrue();
  }

  @Property(tries = 150, seed = "3")
  void supportsAdd(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int n) {
    Random random = new Random(seed);
    Polytope p = any(random, n);
    Polytope q = any(random, n);
    Polytope sum = p.minkowskiSum(q);
    for (int k = 0; k < 5; k++) {
      double[] d = direction(random, n);
      assertThat(sum.support(d)).isCloseTo(p.plus(q).support(d), within(1e-12));
    }
  }

  @Property(tries = 300, seed = "4")
  void bothFormsAgree(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int n) {
    Random random = new Random(seed);
    Polytope p = any(random, n);
    for (Polytope other :
        List.of(asRows(asPoints(p)), asPoints(asRows(p)), asRows(p.minimize()), p.minimize())) {
      assertThat(other.isSameSet(p)).isTrue();
      assertThat(facts(other)).isEqualTo(facts(p));
      assertThat(other.volume()).isCloseTo(p.volume(), within(1e-9));
      double[] d = direction(random, n);
      assertThat(other.support(d)).isEqualTo(p.support(d));
    }
  }

  @Property(tries = 200, seed = "5")
  void orderAndRepeatsDoNotMatter(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int n) {
    Random random = new Random(seed);
    HPolytope p = RandomSets.rows(random, n);
    List<Vector> rows = new ArrayList<>();
    for (int copies = 1 + random.nextInt(20); copies > 0; copies--) {
      rows.addAll(p.rows);
    }
    Collections.shuffle(rows, random);
    HPolytope shuffled = new HPolytope(n, rows, LpBackend.BUILT_IN);
    assertThat(facts(shuffled)).isEqualTo(facts(p));
    assertThat(shuffled.minimize().isSameSet(p)).isTrue();
  }

  /** Units far apart, a far origin, and a shear that makes facets nearly parallel. */
  @Property(tries = 100, seed = "6")
  void unitsDoNotMatter(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int n)
      throws IOException {
    Random random = new Random(seed);
    Polytope p = any(random, n);
    double[][] matrix = new double[n][n];
    double[] offset = new double[n];
    double determinant = 1;
    for (int j = 0; j < n; j++) {
      matrix[j][j] = Double.parseDouble("1e" + (random.nextInt(61) - 30));
      matrix[j][0] += j > 0 && random.nextBoolean() ? matrix[0][0] : 0;
      offset[j] = random.nextBoolean() ? 0 : 1e12 * random.nextGaussian();
      determinant *= matrix[j][j];
    }
    AffineMap map = AffineMap.of(matrix, offset);
    Polytope image = p.image(map);
    assertThat(image.preimage(map).isSameSet(p)).isTrue();
    for (SetFiles.Format format : SetFiles.Format.values()) {
      Polytope read = SetFiles.parse(SetFiles.toText(image, format));
      assertThat(read.isSameSet(image)).isTrue();
      assertThat(facts(read)).isEqualTo(facts(p));
      assertThat(read.volume() / determinant).isCloseTo(p.volume(), within(1e-9));
    }
  }

  @Property(tries = 200, seed = "7")
  void everyWayToAnImageAgrees(@ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int n) {
    Random random = new Random(seed);
    Polytope p = any(random, n);
    double[][] matrix = RandomSets.matrix(random, 1 + random.nextInt(5), n, 1);
    Polytope image = asRows(p).image(matrix);
    assertThat(image.isSameSet(asPoints(p).image(matrix))).isTrue();
    double[] d = direction(random, matrix.length);
    assertThat(image.support(d)).isEqualTo(p.map(matrix).support(d));
  }

  @Property(tries = 100, seed = "8")
  void hullIntersectionAndProduct(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int n) {
    Random random = new Random(seed);
    Polytope p = any(random, n);
    Polytope q = any(random, n);
    double[] d = direction(random, n);
    assertThat(p.convexHull(q).support(d)).isEqualTo(Math.max(p.support(d), q.support(d)));
    double[] x = RandomSets.matrix(random, 1, n, 1)[0];
    assertThat(p.intersect(q).contains(x)).isEqualTo(p.contains(x) && q.contains(x));
    double[] first = Arrays.copyOf(d, 2 * n);
    assertThat(p.product(q).support(first))
        .isEqualTo(q.isEmpty() ? Double.NEGATIVE_INFINITY : p.support(d));
    assertThat(p.product(q).facetCount())
        .isEqualTo(p.isEmpty() || q.isEmpty() ? 0 : p.facetCount() + q.facetCount());
  }

  @Property(tries = 100, seed = "9")
  void backEndsAgree(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int n) {
    Random random = new Random(seed);
    HPolytope p = RandomSets.rows(random, n);
    double[] d = direction(random, n);
    for (LpBackend backend : LpBackend.values()) {
      if (backend.isAvailable()) {
        assertThat(facts(p.using(backend))).isEqualTo(facts(p));
        assertThat(p.using(backend).support(d)).isEqualTo(p.support(d));
      }
    }
  }

  static List<Object> facts(Polytope set) {
    return List.of(
        set.isEmpty(), set.isBounded(), set.affineDimension(), set.facetCount(), set.vertexCount());
  }

  private static double[][] scaling(int n, double factor) {
    double[][] matrix = new double[n][n];
    for (int j = 0; j < n; j++) {
      matrix[j][j] = factor;
    }
    return matrix;
  }
}
