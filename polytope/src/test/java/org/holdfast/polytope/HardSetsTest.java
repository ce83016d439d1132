package org.holdfast.polytope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holdfast.polytope.exact.Doubles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of hard input, pushed past what doubles can decide, with answers known by formula. */
class HardSetsTest {
  private static HPolytope cube(int n) {
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    return Box.symmetric(ones).toHPolytope();
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 9, 13, 20, 60})
  void aCornerCutOfAnyDepthIsAFacet(int digits) throws IOException {
    BigDecimal depth = BigDecimal.ONE.movePointLeft(digits);
    String text = "{min: -1, max: 1, A: [[1, 1, 1]], b: [%s]}";
    Polytope cut = SetFiles.parse(text.formatted(new BigDecimal(3).subtract(depth)));
    Polytope clear = SetFiles.parse(text.formatted(new BigDecimal(3).add(depth)));
    assertThat(List.of(cut.facetCount(), cut.vertexCount())).containsExactly(7, 10);
    assertThat(List.of(clear.facetCount(), clear.vertexCount())).containsExactly(6, 8);
    assertThat(cut.contains(clear)).isFalse();
    assertThat(cut.volume()).isCloseTo(8, within(1e-11));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 12, 25})
  void aSliverIsNeitherFlatNorEmpty(int digits) throws IOException {
    String text = "{min: -1, max: 1, A: [[1, -1], [-1, 1]], b: [0, %s]}";
    Polytope sliver = SetFiles.parse(text.formatted("1e-" + digits));
    assertThat(sliver.affineDimension()).isEqualTo(2);
    double width = Math.pow(10, -digits);
    assertThat(sliver.volume()).isCloseTo(2 * width - width * width / 2, withinPercentage(1e-9));
    assertThat(SetFiles.parse(text.formatted("0")).affineDimension()).isEqualTo(1);
    assertThat(SetFiles.parse(text.formatted("-1e-" + digits)).isEmpty()).isTrue();
  }

  @Test
  void nearlyParallelRowsCloseASetFarAway() {
    HPolytope wedge =
        HPolytope.of(2, new double[][] {{-1, 0}, {0, -1}, {1e-30, 1}}, new double[] {0, 0, 1});
    assertThat(wedge.isBounded()).isTrue();
    assertThat(wedge.support(new double[] {1, 0})).isEqualTo(1e30);
  }

  /** Tangents to a paraboloid are all facets, and stay so when squashed and moved far away. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5})
  void manyNearlyParallelRowsAreAllKept(int n) {
    Random random = new Random(n);
    double[][] a =
        Stream.generate(() -> random.ints(n - 1, -300, 300).boxed().toList())
            .distinct()
            .limit(120)
            .map(
                p ->
                    IntStream.range(0, n).mapToDouble(j -> j < n - 1 ? 2 * p.get(j) : -1).toArray())
            .toArray(double[][]::new);
    double[] b = Stream.of(a).mapToDouble(row -> (Doubles.dot(row, row) - 1) / 4).toArray();
    double[][] squash = new double[n][n];
    for (int j = 0; j < n; j++) {
      squash[j][j] = 1e-14;
      squash[n - 1][j] = 1;
    }
    double[] far = random.doubles(n).map(x -> 1e9 * x).toArray();
    HPolytope rows = HPolytope.of(n, a, b).preimage(AffineMap.of(squash, far));
    assertThat(rows.intersect(rows).facetCount()).isEqualTo(120);
  }

  @Test
  void aLongSumOfSlowlyShrinkingSquaresKeepsEveryEdge() {
    AffineMap spiral = AffineMap.of(new double[][] {{0.985, 0.04}, {-0.04, 0.985}});
    Polytope term = cube(2).toVPolytope();
    Polytope sum = term;
    double support = 1;
    for (int k = 1; k < 40; k++) {
      term = term.image(spiral);
      sum = sum.minkowskiSum(term);
      support += term.support(new double[] {1, 0});
    }
    assertThat(List.of(sum.facetCount(), sum.vertexCount())).containsExactly(160, 160);
    assertThat(sum.support(new double[] {1, 0})).isCloseTo(support, within(1e-12));
  }

  @Test
  void largePolygonsAddEdgeByEdge() {
    double[][] upper =
        IntStream.range(0, 240).mapToObj(t -> new double[] {t, t * t}).toArray(double[][]::new);
    VPolytope first = VPolytope.of(2, upper);
    Polytope second = first.image(new double[][] {{1, 0}, {1, 1}});
    Polytope sum = first.minkowskiSum(second);
    assertThat(sum.facetCount()).isEqualTo(480);
    assertThat(sum.minus(second).isSameSet(first)).isTrue();
  }

  @Test
  void aSingularMapInDecimalsGivesAFlatSet() {
    Polytope image =
        cube(3).image(new double[][] {{0.1, 0.2, 0.3}, {0.4, 0.5, 0.6}, {0.7, 0.8, 0.9}});
    assertThat(AlgebraTest.facts(image)).containsExactly(false, true, 2, 6, 6);
    assertThat(image.affineHull().contains(new double[] {10, 20, 30})).isTrue();
    assertThat(image.affineHull().contains(new double[] {10, 20, 30.000001})).isFalse();
  }

  @Test
  void aDegenerateZonotopeHasTheVolumeOfItsFormula() {
    double[][] generators = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}, {1, 1, 1}, {2, 0, 0}};
    Zonotope zonotope = Zonotope.of(new double[] {1e9, 2, 3}, generators);
    double volume = 0;
    for (double[] u : generators) {
      for (double[] v : generators) {
        double[] cross = {
          u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]
        };
        volume += Stream.of(generators).mapToDouble(w -> Math.abs(Doubles.dot(cross, w))).sum();
      }
    }
    VPolytope vertices = zonotope.toVPolytope();
    assertThat(vertices.volume()).isCloseTo(8 * volume / 6, withinPercentage(1e-10));
    double[] d = {1, -2, 3};
    assertThat(vertices.support(d)).isEqualTo(zonotope.support(d));
  }

  @Test
  void aRandomHullObeysEulerAndHoldsItsPoints() {
    Random random = new Random(1);
    double[][] points =
        Stream.generate(() -> random.doubles(3).toArray()).limit(2000).toArray(double[][]::new);
    VPolytope hull = VPolytope.of(3, points);
    assertThat(hull.facetCount()).isEqualTo(2 * hull.vertexCount() - 4);
    assertThat(hull.toHPolytope().contains(hull)).isTrue();
    assertThat(RandomSets.asRows(hull).vertexCount()).isEqualTo(hull.vertexCount());
  }

  @Test
  void manyDimensionsNeedNoVertices() {
    HPolytope cube = cube(13);
    assertThat(cube.project(0, 12).volume()).isEqualTo(4);
    assertThat(cube.project(IntStream.range(0, 12).toArray()).facetCount()).isEqualTo(24);
    assertThat(cube.minkowskiSum(cube).minus(cube).isSameSet(cube)).isTrue();
    assertThat(cube(11).volume()).isCloseTo(2048, within(1e-9));
  }

  @Test
  void aResultPastTheLimitStopsAndSaysSo() {
    assertThatThrownBy(() -> cube(64).toVPolytope())
        .isInstanceOf(SizeLimitException.class)
        .hasMessageContainingAll("vertices", "limit in 64 dimensions");
  }

  @Test
  void aToleranceMergesWhatRoundingSplit() {
    Random random = new Random(2);
    double[][] corners = cube(3).toVPolytope().vertices();
    for (double[] corner : corners) {
      Arrays.setAll(corner, j -> corner[j] + 1e-14 * random.nextGaussian());
    }
    HPolytope split = VPolytope.of(3, corners).toHPolytope();
    assertThat(split.rows()).isEqualTo(12);
    assertThat(split.minimize(1e-9).rows()).isEqualTo(6);
    assertThat(split.minimize(1e-9).contains(split)).isTrue();
  }
}
